package uk.duos.core.tariff;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.site.Site;

/** Gives each site its tariff. The published schedules are one source; a what-if can be another. */
public interface TariffSource extends Serializable {

  Lookup find(Site site, LocalDate day);

  /** Every day inside a span on which {@link #find} may start to answer differently for a site. */
  Collection<LocalDate> changes(Site site, DateRange span);
}
