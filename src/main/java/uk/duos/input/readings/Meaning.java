package uk.duos.input.readings;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Channel;

/** What a heading, a title or a cell says about the quantity that was measured. */
record Meaning(Kind kind, @Nullable Channel channel, @Nullable Unit unit) implements Serializable {
  static final Meaning NONE = new Meaning(Kind.UNSTATED, null, null);
  static final Meaning OTHER = new Meaning(Kind.OTHER, null, null);

  private static final Pattern NOT_ENERGY =
      Pattern.compile(
          "\\bgas\\b|\\bwater\\b|\\bheat\\b|\\bm3\\b|factor|\\bpf\\b|cost|price|\\brate\\b|charge|spend|pence|gbp|\u00A3"
              + "|co2|carbon|temperature|degree|volt|\\bamps?\\b|frequency|apparent|\\b[km]?vah?\\b|\\bp/kwh");
  private static final Pattern UNIT =
      Pattern.compile("([km])(wh|varh)|\\b([km]?)(wh|varh|w|var)\\b");
  private static final Pattern CODE = Pattern.compile("\\b(ai|ae|ri|re)\\b");

  /** A meter's own names for AI, AE, RI and RE: A+, A-, R+ and R-. */
  private static final Pattern SIGNED = Pattern.compile("^([ar])([-+])(?= |\\(|$)");

  private static final Pattern REACTIVE =
      Pattern.compile("reactive|[km]var|\\bvarh?\\b|\\blag|\\blead");
  private static final Pattern INWARD =
      Pattern.compile("import|\\bimp\\b|\\blag(ging)?\\b|inductive");
  private static final Pattern OUTWARD =
      Pattern.compile("export|\\bexp\\b|\\blead(ing)?\\b|capacitive");
  private static final Pattern USED = Pattern.compile("consum|usage|\\bused\\b|demand|\\bload\\b");
  private static final Pattern MADE = Pattern.compile("generat|produc|solar|\\bpv\\b");
  private static final Pattern ACTIVE = Pattern.compile("active|\\belec|energy|power");

  /** From the least that a text can say to the most. */
  enum Kind {
    UNSTATED,
    ACTIVE,
    /** Active energy that was used, which is import unless the user says otherwise. */
    CONSUMPTION,
    /** Active energy that was made, which may or may not have been exported. */
    GENERATION,
    REACTIVE,
    /** Gas, money, or anything else that is not charged on. */
    OTHER
  }

  static Meaning of(Channel channel) {
    return new Meaning(isReactive(channel) ? Kind.REACTIVE : Kind.ACTIVE, channel, null);
  }

  static boolean isReactive(Channel channel) {
    return channel == Channel.RI || channel == Channel.RE;
  }

  /** What a heading or a cell says. */
  static Meaning of(String words) {
    String text =
        words
            .replaceAll("(?<=[a-z]{2})(?=[A-Z][a-z])|_|(?<=[A-Za-z]{3})(?=\\d)", " ")
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\bk (?=wh|varh)", "k");
    if (NOT_ENERGY.matcher(text).find() || words.toLowerCase(Locale.ROOT).contains("co2")) {
      return OTHER;
    }
    Unit unit = unitIn(text);
    if (text.contains("kwh") && text.contains("kvarh")) {
      return new Meaning(Kind.UNSTATED, null, unit);
    }
    Matcher code =
        CODE.matcher(
            SIGNED.matcher(text).replaceFirst(hit -> hit.group(2).equals("+") ? "$1i" : "$1e"));
    if (code.find()) {
      Meaning named = of(Channel.valueOf(code.group().toUpperCase(Locale.ROOT)));
      return new Meaning(named.kind, named.channel, unit);
    }
    boolean reactive = REACTIVE.matcher(text).find();
    boolean inward = INWARD.matcher(text).find();
    if (inward != OUTWARD.matcher(text).find()) {
      return new Meaning(reactive ? Kind.REACTIVE : Kind.ACTIVE, channel(reactive, inward), unit);
    }
    return new Meaning(reactive ? Kind.REACTIVE : activeKind(text, unit), null, unit);
  }

  /** What a text says, by the user's own {@code channels} if they name it. */
  static Meaning of(String words, ReadingOptions options) {
    String mapped = options.mapped("channels", words);
    if (mapped == null) {
      return of(words);
    }
    return mapped.equals("ignore")
        ? OTHER
        : of(mapped).or(new Meaning(Kind.UNSTATED, null, of(words).unit));
  }

  private static Channel channel(boolean reactive, boolean inward) {
    return reactive ? (inward ? Channel.RI : Channel.RE) : (inward ? Channel.AI : Channel.AE);
  }

  private static Kind activeKind(String text, @Nullable Unit unit) {
    if (MADE.matcher(text).find()) {
      return Kind.GENERATION;
    } else if (USED.matcher(text).find()) {
      return Kind.CONSUMPTION;
    }
    return unit != null || ACTIVE.matcher(text).find() ? Kind.ACTIVE : Kind.UNSTATED;
  }

  private static @Nullable Unit unitIn(String text) {
    Matcher unit = UNIT.matcher(text);
    return unit.find()
        ? Unit.valueOf(unit.group().replace("var", "w").toUpperCase(Locale.ROOT))
        : null;
  }

  /** Both meanings together: "Export" beside "kVArh" is RE. This one wins where they differ. */
  Meaning and(Meaning other) {
    Kind both = kind.compareTo(other.kind) >= 0 ? kind : other.kind;
    Channel named = channel != null ? channel : other.channel;
    boolean inward = named == Channel.AI || named == Channel.RI;
    return both == Kind.OTHER
        ? OTHER
        : new Meaning(
            both,
            named == null ? null : channel(both == Kind.REACTIVE, inward),
            unit != null ? unit : other.unit);
  }

  /** This meaning, with its gaps filled from a weaker one that does not disagree with it. */
  Meaning or(Meaning weaker) {
    boolean agree =
        kind == Kind.UNSTATED
            || (channel == null
                && (kind == Kind.REACTIVE) == (weaker.kind == Kind.REACTIVE)
                && weaker.kind != Kind.OTHER);
    return agree ? and(weaker) : new Meaning(kind, channel, unit != null ? unit : weaker.unit);
  }

  boolean isStated() {
    return kind != Kind.UNSTATED;
  }
}
