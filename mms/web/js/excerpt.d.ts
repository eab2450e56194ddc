// What excerpt.py adds to a lesson that is exported.

interface Lesson {
  /** The length of the whole run, of which the beats may be a part. */
  /** By step, from 0. */
  moves?: Record<string, HeldMoves>;
  steps?: number;
  /** The lecturer's text, by step number from 1. */
  remarks?: Record<number, string>;
}
