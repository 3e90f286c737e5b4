/* A disk that fails, under LD_PRELOAD. The name of a file's folder says how:
 *
 *   fail-RUN-N   The Nth read, write or sync of the folder or of any file in it fails with EIO, once.
 *                That makes the file "failed" there. Each RUN, below 65536, has a count of its own.
 *   bad-OFFSET   Each read of run.db that includes this byte fails, while the file "bad" is there.
 *
 * With FAILING_DISK_KILL_AT=N, the process is killed at its Nth write to a log or its side files. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum operation { READ, WRITE, SYNC };

static atomic_int operations[65536];
static atomic_int writes;

/* Replaces the file's name in a path, given where its folder's name begins. */
static void name_file(char *folder, const char *name) {
  strcpy(strchrnul(folder + 1, '/'), name);
}

/* A negative offset stands for the file's own position. */
static int fails(int file, enum operation operation, off_t offset, size_t count) {
  char link[32], path[1024];
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  ssize_t length = readlink(link, path, sizeof path - 16);
  path[length < 0 ? 0 : length] = 0;

  const char *kill_at = getenv("FAILING_DISK_KILL_AT");
  if (kill_at && operation == WRITE && strstr(path, "/run.db") && ++writes == atoi(kill_at)) {
    raise(SIGKILL);
  }
  unsigned short run;
  long number;
  char *folder = strstr(path, "/fail-");
  if (folder && sscanf(folder, "/fail-%hu-%ld", &run, &number) == 2 &&
      ++operations[run] == number) {
    name_file(folder, "/failed");
    close(creat(path, 0644));
    errno = EIO;
    return 1;
  }
  folder = strstr(path, "/bad-");
  if (folder && operation == READ && sscanf(folder, "/bad-%ld", &number) == 1 &&
      strcmp(strrchr(path, '/'), "/run.db") == 0) {
    off_t first = offset < 0 ? lseek(file, 0, SEEK_CUR) : offset;
    name_file(folder, "/bad");
    if (first <= number && number < first + (off_t)count && access(path, F_OK) == 0) {
      errno = EIO;
      return 1;
    }
  }
  return 0;
}

ssize_t read(int file, void *bytes, size_t count) {
  return fails(file, READ, -1, count) ? -1 : syscall(SYS_read, file, bytes, count);
}

ssize_t pread64(int file, void *bytes, size_t count, off64_t offset) {
  return fails(file, READ, offset, count) ? -1 : syscall(SYS_pread64, file, bytes, count, offset);
}

ssize_t pread(int file, void *bytes, size_t count, off_t offset) {
  return pread64(file, bytes, count, offset);
}

ssize_t write(int file, const void *bytes, size_t count) {
  return fails(file, WRITE, -1, count) ? -1 : syscall(SYS_write, file, bytes, count);
}

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t offset) {
  return fails(file, WRITE, offset, count) ? -1 : syscall(SYS_pwrite64, file, bytes, count, offset);
}

ssize_t pwrite(int file, const void *bytes, size_t count, off_t offset) {
  return pwrite64(file, bytes, count, offset);
}

int fsync(int file) {
  return fails(file, SYNC, 0, 0) ? -1 : (int)syscall(SYS_fsync, file);
}

int fdatasync(int file) {
  return fails(file, SYNC, 0, 0) ? -1 : (int)syscall(SYS_fdatasync, file);
}
