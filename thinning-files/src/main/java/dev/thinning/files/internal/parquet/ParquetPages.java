package dev.thinning.files.internal.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;

/**
 * Mends the pages of writers, such as R's nanoparquet, that name an encoding for levels which no
 * levels have. Other readers never look at it.
 */
record ParquetPages(PageReadStore pages) implements PageReadStore {
  @Override
  public long getRowCount() {
    return pages.getRowCount();
  }

  @Override
  public PageReader getPageReader(ColumnDescriptor column) {
    PageReader reader = pages.getPageReader(column);
    return new PageReader() {
      @Override
      public DictionaryPage readDictionaryPage() {
        return reader.readDictionaryPage();
      }

      @Override
      public long getTotalValueCount() {
        return reader.getTotalValueCount();
      }

      @Override
      public DataPage readPage() {
        DataPage page = reader.readPage();
        return page instanceof DataPageV1 old
            ? new DataPageV1(
                old.getBytes(),
                old.getValueCount(),
                old.getUncompressedSize(),
                old.getStatistics(),
                forLevels(old.getRlEncoding()),
                forLevels(old.getDlEncoding()),
                old.getValueEncoding())
            : page;
      }
    };
  }

  private static Encoding forLevels(Encoding named) {
    return named.name().equals("BIT_PACKED") ? named : Encoding.RLE;
  }
}
