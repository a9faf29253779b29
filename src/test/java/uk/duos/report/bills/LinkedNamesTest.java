package uk.duos.report.bills;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import uk.duos.core.UnionFind;
import uk.duos.core.shape.Sorter;
import uk.duos.report.bills.LinkedNames.Link;

class LinkedNamesTest {
  private static String name(int number) {
    return "%05d".formatted(number);
  }

  @Test
  void groupsAreThoseOfAUnionFind() {
    Random random = new Random(12);
    for (int round = 0; round < 300; round++) {
      int count = 1 + random.nextInt(60);
      List<Link> links = new ArrayList<>();
      UnionFind<String> sets = new UnionFind<>();
      for (int left = random.nextInt(count + 5); left > 0; left--) {
        Link link = new Link(name(random.nextInt(count)), name(random.nextInt(count)));
        links.add(link);
        sets.join(link.name(), link.other());
      }

      UnaryOperator<String> least =
          new LinkedNames(links.iterator(), Sorter.IN_MEMORY).leastInOrder();

      Map<String, String> firstOfSet = new HashMap<>();
      for (int number = 0; number < count; number++) {
        String name = name(number);
        firstOfSet.putIfAbsent(sets.root(name), name);
        assertThat(least.apply(name))
            .as("%s in %s", name, links)
            .isEqualTo(firstOfSet.get(sets.root(name)));
      }
    }
  }

  @Test
  void aLongChainTakesFewSortsAndNoneOfMoreThanItsLinksBothWays() {
    int length = 4096;
    List<Integer> sizes = new ArrayList<>();
    Sorter counting =
        new Sorter() {
          @Override
          public <T extends Record> Iterable<T> sort(
              Class<T> type, Comparator<T> order, Iterator<T> rows) {
            List<T> sorted = new ArrayList<>();
            Sorter.IN_MEMORY.sort(type, order, rows).forEach(sorted::add);
            sizes.add(sorted.size());
            return sorted;
          }
        };

    LinkedNames linked =
        new LinkedNames(
            IntStream.range(0, length).mapToObj(i -> new Link(name(i), name(i + 1))).iterator(),
            counting);

    assertThat(linked.leastInOrder().apply(name(length))).isEqualTo(name(0));
    assertThat(sizes).hasSizeLessThan(30).allMatch(size -> size <= 2 * length);
  }

  @Test
  void aNameLinkedOnlyToItselfIsInNoGroup() {
    assertThat(new LinkedNames(List.of(new Link("a", "a")).iterator(), Sorter.IN_MEMORY).isEmpty())
        .isTrue();
  }
}
