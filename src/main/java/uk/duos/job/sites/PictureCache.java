package uk.duos.job.sites;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.slf4j.LoggerFactory;
import uk.duos.core.calendar.DateRange;
import uk.duos.io.Location;
import uk.duos.report.sites.SiteData;

/**
 * Keeps a report's pictures for the next, which then reads no readings of a site that has not
 * changed. It is a plain file in the warehouse, and losing it only costs time.
 *
 * @param command the id of the command that is running
 */
public record PictureCache(
    Location warehouse, String command, Unchanged unchanged, SiteData.Pictures maker)
    implements SiteData.Pictures {
  private static final String NAME = "_picture_cache";
  private static final int BUFFER = 1 << 16;

  /** Tells which charges rest on just what they did when an earlier command worked them out. */
  @FunctionalInterface
  public interface Unchanged {
    boolean since(String command, String mpan, DateRange months);
  }

  @Override
  public Map<String, String> of(Map<String, DateRange> wanted) throws IOException {
    Map<String, String> pictures = stillRight(wanted);
    Map<String, DateRange> rest = new HashMap<>(wanted);
    rest.keySet().removeAll(pictures.keySet());
    pictures.putAll(maker.of(rest));
    save(wanted, pictures);
    return pictures;
  }

  private Map<String, String> stillRight(Map<String, DateRange> wanted) {
    Map<String, String> pictures = new HashMap<>();
    try (InputStream file = warehouse.resolve(NAME).open(0);
        InputStream inflated = new InflaterInputStream(new BufferedInputStream(file, BUFFER));
        DataInputStream in = new DataInputStream(inflated)) {
      String earlier = in.readUTF();
      while (in.readBoolean()) {
        String mpan = in.readUTF();
        String pictured = in.readUTF();
        byte[] json = in.readNBytes(Math.max(in.readInt(), 0));
        DateRange months = wanted.get(mpan);
        if (months != null
            && months.toString().equals(pictured)
            && unchanged.since(earlier, mpan, months)) {
          pictures.put(mpan, new String(json, UTF_8));
        }
      }
      // Reading to the end checks the file's checksum.
      return in.read() < 0 ? pictures : new HashMap<>();
    } catch (IOException absentOrTorn) {
      return new HashMap<>();
    }
  }

  private void save(Map<String, DateRange> wanted, Map<String, String> pictures) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream file = warehouse.resolve(NAME).create();
        DataOutputStream out =
            new DataOutputStream(
                new BufferedOutputStream(new DeflaterOutputStream(file, deflater, BUFFER)))) {
      out.writeUTF(command);
      for (Map.Entry<String, String> picture : pictures.entrySet()) {
        byte[] json = picture.getValue().getBytes(UTF_8);
        out.writeBoolean(true);
        out.writeUTF(picture.getKey());
        out.writeUTF(String.valueOf(wanted.get(picture.getKey())));
        out.writeInt(json.length);
        out.write(json);
      }
      out.writeBoolean(false);
    } catch (IOException e) {
      LoggerFactory.getLogger(PictureCache.class)
          .warn("The next report will make its pictures again", e);
    } finally {
      deflater.end();
    }
  }
}
