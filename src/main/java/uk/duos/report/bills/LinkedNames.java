package uk.duos.report.bills;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.shape.Sorter;

/**
 * Groups names that are linked, directly or through others, by sorting alone, so that there may be
 * too many to hold. The least name stands for each group. The method is the alternating one in
 * Kiveris and others, "Connected Components in MapReduce and Beyond" (2014): no round adds a link,
 * and a long chain takes few rounds.
 */
final class LinkedNames {
  /** Says that two names are in one group. */
  record Link(String name, String other) {
    static final Comparator<Link> ORDER =
        Comparator.comparing(Link::name).thenComparing(Link::other);

    Link reversed() {
      return new Link(other, name);
    }

    boolean isDownward() {
      return other.compareTo(name) < 0;
    }
  }

  /** In order: a link from each name that is not the least of its group to the one that is. */
  private final Iterable<Link> toLeast;

  LinkedNames(Iterator<Link> links, Sorter sorter) {
    Iterable<Link> both = bothWays(links, sorter);
    while (!isSettled(both)) {
      Iterable<Link> downward =
          sorter.sort(Link.class, Link.ORDER, relinked(both, LinkedNames::largerToLeast));
      both = bothWays(relinked(downward, LinkedNames::smallerToLeast), sorter);
    }
    Iterable<Link> settled = both;
    toLeast = () -> Iterators.filter(settled.iterator(), Link::isDownward);
  }

  private static Iterable<Link> bothWays(Iterator<Link> links, Sorter sorter) {
    return sorter.sort(
        Link.class,
        Link.ORDER,
        Iterators.concat(
            Iterators.transform(
                Iterators.filter(links, link -> !link.name().equals(link.other())),
                link -> List.of(link, link.reversed()).iterator())));
  }

  /** Whether each name that is linked to a lesser one is linked to no other. */
  private static boolean isSettled(Iterable<Link> both) {
    return !relinked(both, (first, link) -> first.isDownward() && !link.equals(first) ? link : null)
        .hasNext();
  }

  private static @Nullable Link largerToLeast(Link first, Link link) {
    return link.isDownward()
        ? null
        : new Link(link.other(), first.isDownward() ? first.other() : first.name());
  }

  private static Link smallerToLeast(Link first, Link link) {
    return link.equals(first) ? link : new Link(link.other(), first.other());
  }

  /** What a rule makes of each different link, given the first link from the same name. */
  private static Iterator<Link> relinked(
      Iterable<Link> sorted, BiFunction<Link, Link, @Nullable Link> rule) {
    Iterator<Link> links = sorted.iterator();
    return new AbstractIterator<>() {
      private @Nullable Link first;
      private @Nullable Link last;

      @Override
      protected @Nullable Link computeNext() {
        while (links.hasNext()) {
          Link link = links.next();
          if (first == null || !first.name().equals(link.name())) {
            first = link;
          }
          Link made = link.equals(last) ? null : rule.apply(first, link);
          last = link;
          if (made != null) {
            return made;
          }
        }
        return endOfData();
      }
    };
  }

  boolean isEmpty() {
    return !toLeast.iterator().hasNext();
  }

  /** Gives the least name in the group of each name. It must be asked in order of name. */
  UnaryOperator<String> leastInOrder() {
    PeekingIterator<Link> links = Iterators.peekingIterator(toLeast.iterator());
    return name -> {
      while (links.hasNext() && requireNonNull(links.peek()).name().compareTo(name) < 0) {
        links.next();
      }
      Link link = links.hasNext() ? links.peek() : null;
      return link != null && link.name().equals(name) ? link.other() : name;
    };
  }
}
