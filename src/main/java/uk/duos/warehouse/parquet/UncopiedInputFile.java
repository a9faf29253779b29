package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A local file that is read straight into Parquet's buffers. Parquet's own copies each read. */
final class UncopiedInputFile extends LocalInputFile {
  private final Path path;

  UncopiedInputFile(Path path) {
    super(path);
    this.path = path;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
    InputStream bytes =
        new InputStream() {
          @Override
          public int read() throws IOException {
            return file.read();
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            return file.read(into, offset, length);
          }

          @Override
          public void close() throws IOException {
            file.close();
          }
        };
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() throws IOException {
        return file.getFilePointer();
      }

      @Override
      public void seek(long position) throws IOException {
        file.seek(position);
      }
    };
  }
}
