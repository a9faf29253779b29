package uk.duos.warehouse.parquet;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/**
 * Zstandard without Hadoop's codec machinery, which reads its XML settings again for every file.
 * Other codecs go the usual way.
 */
final class ZstdCodecs
    implements CompressionCodecFactory,
        CompressionCodecFactory.BytesInputCompressor,
        CompressionCodecFactory.BytesInputDecompressor {
  private static final int LEVEL = 1;

  private @Nullable CodecFactory others;

  /** Kept from page to page, since most pages are small. */
  private @Nullable ZstdDecompressCtx decompressor;

  private @Nullable ZstdCompressCtx compressor;

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return this;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    if (name == CompressionCodecName.ZSTD) {
      return this;
    }
    if (others == null) {
      others = new CodecFactory(new Configuration(), 0);
    }
    return others.getDecompressor(name);
  }

  @Override
  public BytesInput compress(BytesInput bytes) throws IOException {
    if (compressor == null) {
      compressor = new ZstdCompressCtx();
      compressor.setLevel(LEVEL);
    }
    return BytesInput.from(compressor.compress(array(bytes)));
  }

  /** The page has room after it, so that {@link PageCursor} need not copy it. */
  @Override
  public BytesInput decompress(BytesInput bytes, int size) throws IOException {
    ByteBuffer compressed = bytes.toInputStream().slice(Math.toIntExact(bytes.size()));
    return BytesInput.from(padded(compressed, size), 0, size);
  }

  @Override
  public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) {
    output.put(padded(input.slice(input.position(), compressedSize), size), 0, size);
    input.position(input.position() + compressedSize);
  }

  @SuppressWarnings("ByteBufferBackingArray") // The offset is allowed for.
  private byte[] padded(ByteBuffer compressed, int size) {
    if (decompressor == null) {
      decompressor = new ZstdDecompressCtx();
    }
    int length = compressed.remaining();
    ByteBuffer held =
        compressed.hasArray() ? compressed : ByteBuffer.allocate(length).put(compressed).flip();
    byte[] page = new byte[size + RunLengthCoder.PADDING];
    if (decompressor.decompressByteArray(
            page, 0, size, held.array(), held.arrayOffset() + held.position(), length)
        != size) {
      throw new ParquetDecodingException("A page is shorter than its header says");
    }
    return page;
  }

  static byte[] array(BytesInput bytes) throws IOException {
    byte[] array = new byte[Math.toIntExact(bytes.size())];
    bytes.toInputStream().readNBytes(array, 0, array.length);
    return array;
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.ZSTD;
  }

  @Override
  public void release() {
    if (decompressor != null) {
      decompressor.close();
      decompressor = null;
    }
    if (compressor != null) {
      compressor.close();
      compressor = null;
    }
    if (others != null) {
      others.release();
    }
  }
}
