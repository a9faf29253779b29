package uk.duos.input.readings;

/** Which end of its interval a reading's time names. */
enum Edge {
  START,
  END
}
