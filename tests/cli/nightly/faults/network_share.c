/* Makes a local folder behave as a network share does. It is loaded with LD_PRELOAD.
 *
 * There are no hard links. A file whose path ends in $HELD can be neither renamed, replaced nor
 * removed. fsync fails with the error number $FOLDER_SYNC on folders, and $FILE_SYNC on files. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int fail(int number) {
    errno = number;
    return -1;
}

static int is_held(const char *path) {
    const char *held = getenv("HELD");
    if (!held || strlen(path) < strlen(held)) return 0;
    return strcmp(path + strlen(path) - strlen(held), held) == 0;
}

int linkat(int from_folder, const char *from, int to_folder, const char *to, int flags) {
    return fail(EPERM);
}

int rename(const char *from, const char *to) {
    if (is_held(from) || is_held(to)) return fail(EBUSY);
    return syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0);
}

int unlink(const char *path) {
    return is_held(path) ? fail(EBUSY) : unlinkat(AT_FDCWD, path, 0);
}

int fsync(int file) {
    struct stat status;
    if (fstat(file, &status) != 0) return -1;
    const char *number = getenv(S_ISDIR(status.st_mode) ? "FOLDER_SYNC" : "FILE_SYNC");
    return number ? fail(atoi(number)) : syscall(SYS_fsync, file);
}
