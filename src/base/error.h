/* A failure on its way up to the command layer, which alone prints it. */
#ifndef OLIGREP_BASE_ERROR_H
#define OLIGREP_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

enum { MESSAGE_SIZE = 5120 }; /* a longest path and its cause */

typedef enum { ERROR_FAILURE, ERROR_USAGE, ERROR_MEMORY } ErrorKind;

typedef struct {
    ErrorKind kind;
    char message[MESSAGE_SIZE];
} Error;

void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);

/* Puts the place (a file, a line) before the message, followed by ": ". */
void error_locate(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Each is false, so that a function can `return FAIL(...)`. */
#define FAIL(error, ...) (error_set(error, ERROR_FAILURE, __VA_ARGS__), false)
#define FAIL_USAGE(error, ...) (error_set(error, ERROR_USAGE, __VA_ARGS__), false)
#define FAIL_MEMORY(error) (error_set(error, ERROR_MEMORY, "out of memory"), false)
#define FAIL_AT(error, ...) (error_locate(error, __VA_ARGS__), false)

#endif
