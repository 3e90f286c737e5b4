package rca201.device.doctor;

import java.util.List;
import java.util.function.Predicate;

/**
 * Something that config.txt must bring about.
 *
 * @param lines what meets it, when put at the end of the file
 * @param about a pattern that is found in the lines that bear on it
 */
record Need(Predicate<Reading> met, List<String> lines, String about) {}
