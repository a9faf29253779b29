package uk.duos.core.invoice;

import java.io.Serializable;
import java.util.Comparator;
import uk.duos.core.site.Site;

/** Who invoices whom. */
public record SupplierAccount(String distributor, String supplier) implements Serializable {
  static final Comparator<SupplierAccount> ORDER =
      Comparator.comparing(SupplierAccount::distributor).thenComparing(SupplierAccount::supplier);

  public static SupplierAccount of(Site site) {
    return new SupplierAccount(site.distributor(), site.supplier());
  }

  @Override
  public String toString() {
    return supplier + " (distributor " + distributor + ")";
  }
}
