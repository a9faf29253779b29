package uk.duos.report.claims;

import uk.duos.core.charge.MissingReactive;
import uk.duos.core.site.Register;

/**
 * What every evidence pack of a run rests on.
 *
 * @param register as it is stored, which no claim alters
 * @param run the run that repeats the figures
 */
public record PackBasis(Register register, MissingReactive missingReactive, long run) {}
