package uk.duos.core.invoice;

import java.util.Comparator;
import uk.duos.core.site.Site;

/** Who invoices whom. */
public record Account(String distributor, String supplier) {
  static final Comparator<Account> ORDER =
      Comparator.comparing(Account::distributor).thenComparing(Account::supplier);

  public static Account of(Site site) {
    return new Account(site.distributor(), site.supplier());
  }

  @Override
  public String toString() {
    return supplier + " (distributor " + distributor + ")";
  }
}
