package uk.duos.warehouse.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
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
  private @Nullable ZstdDecompressCtx context;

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
    return BytesInput.from(Zstd.compress(array(bytes), LEVEL));
  }

  @Override
  public BytesInput decompress(BytesInput bytes, int size) throws IOException {
    return BytesInput.from(decompress(array(bytes), size));
  }

  @Override
  public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) {
    byte[] compressed = new byte[compressedSize];
    input.get(compressed);
    output.put(decompress(compressed, size));
  }

  private byte[] decompress(byte[] compressed, int size) {
    if (context == null) {
      context = new ZstdDecompressCtx();
    }
    return context.decompress(compressed, size);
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
    if (context != null) {
      context.close();
      context = null;
    }
    if (others != null) {
      others.release();
    }
  }
}
