package rca201.host.cli;

/**
 * Marks a command that begins by opening a log, so that SQLite is unpacked while flags are read.
 */
interface OpensLog {}
