package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/** A place in the pages of one column of a row group, whoever wrote them. It holds one page. */
final class PageCursor {
  final ColumnDescriptor column;
  final @Nullable Dictionary dictionary;
  private final PageReader pages;

  RunReader repetitions = RunReader.zeros();
  RunReader definitions = RunReader.zeros();

  /** The page's places in the dictionary. */
  RunReader ids = RunReader.zeros();

  /** The page's values, if it does not use the dictionary. */
  @Nullable ValuesReader others;

  /** How many of the page's levels have not been read. */
  int levels;

  PageCursor(ColumnDescriptor column, PageReader pages) {
    this.column = column;
    this.pages = pages;
    DictionaryPage first = pages.readDictionaryPage();
    dictionary = first == null ? null : first.decode(column);
  }

  /** Moves to the next page if this one is finished, and says whether there is more to read. */
  boolean hasMore() throws IOException {
    while (levels == 0) {
      DataPage page = pages.readPage();
      if (page == null) {
        return false;
      }
      open(page);
    }
    return true;
  }

  private void open(DataPage page) throws IOException {
    levels = page.getValueCount();
    int repetitionBits = BytesUtils.getWidthFromMaxInt(column.getMaxRepetitionLevel());
    int definitionBits = BytesUtils.getWidthFromMaxInt(column.getMaxDefinitionLevel());
    if (page instanceof DataPageV1 first) {
      byte[] bytes = padded(first.getBytes());
      repetitions = levelsAt(bytes, Integer.BYTES, repetitionBits);
      int at = afterLevels(bytes, 0, repetitionBits);
      definitions = levelsAt(bytes, at + Integer.BYTES, definitionBits);
      openValues(first.getValueEncoding(), bytes, afterLevels(bytes, at, definitionBits));
    } else {
      DataPageV2 second = (DataPageV2) page;
      repetitions = levelsAt(padded(second.getRepetitionLevels()), 0, repetitionBits);
      definitions = levelsAt(padded(second.getDefinitionLevels()), 0, definitionBits);
      openValues(second.getDataEncoding(), padded(second.getData()), 0);
    }
  }

  /** Levels that can only be zero are not written. */
  private static RunReader levelsAt(byte[] bytes, int at, int bits) {
    return bits == 0 ? RunReader.zeros() : new RunReader(bytes, at, bits);
  }

  private static int afterLevels(byte[] bytes, int at, int bits) throws IOException {
    return bits == 0 ? at : at + Integer.BYTES + BytesUtils.readIntLittleEndian(bytes, at);
  }

  private void openValues(Encoding encoding, byte[] bytes, int at) throws IOException {
    int size = bytes.length - at - RunLengthCoder.PADDING;
    ids = new RunReader(bytes, at + 1, bytes[at]);
    others = null;
    if (!encoding.usesDictionary() && size > 0) {
      others = encoding.getValuesReader(column, ValuesType.VALUES);
      others.initFromPage(levels, ByteBufferInputStream.wrap(ByteBuffer.wrap(bytes, at, size)));
    }
  }

  private static byte[] padded(BytesInput input) throws IOException {
    int size = Math.toIntExact(input.size());
    ByteBuffer page = input.toInputStream().slice(size);
    if (page.hasArray()
        && page.arrayOffset() + page.position() == 0
        && page.array().length == size + RunLengthCoder.PADDING) {
      return page.array();
    }
    byte[] bytes = new byte[size + RunLengthCoder.PADDING];
    page.get(bytes, 0, size);
    return bytes;
  }
}
