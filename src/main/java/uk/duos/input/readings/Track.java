package uk.duos.input.readings;

import uk.duos.core.meter.Channel;

/** One channel of one meter, as a file gives it. */
record Track(String meter, Channel channel, Unit unit) {}
