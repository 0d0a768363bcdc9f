package dev.thinning.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShelfTest {
  private static final class Pad extends Shelf.Item {}

  @Test
  void itLendsNothingTwiceAndReusesWhatComesBack() {
    Shelf<Pad> shelf = new Shelf<>(Pad::new);
    List<Pad> lent = Stream.generate(shelf::borrow).limit(3000).toList();
    assertThat(lent).doesNotHaveDuplicates();
    lent.get(1).close();
    assertThat(shelf.borrow()).isSameAs(lent.get(1));
    assertThat(shelf.borrow()).isNotIn(lent);
    lent.forEach(Pad::close);
    assertThat(Stream.generate(shelf::borrow).limit(lent.size()).toList()).isEqualTo(lent);
  }
}
