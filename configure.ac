AC_PREREQ([2.69])
AC_INIT([oligrep], [0.1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE

AC_ARG_WITH([htslib],
  [AS_HELP_STRING([--with-htslib=PREFIX],
    [find htslib and the other libraries under PREFIX too, such as $CONDA_PREFIX])],
  [AS_CASE([$withval],
    [yes], [],
    [no], [AC_MSG_ERROR([oligrep cannot be built without htslib])],
    [AS_IF([test -f "$withval/include/htslib/hts.h"], [],
       [AC_MSG_ERROR([htslib is not under $withval: there is no include/htslib/hts.h])])
     CPPFLAGS="-isystem $withval/include $CPPFLAGS"
     LDFLAGS="-L$withval/lib -Wl,-rpath,$withval/lib $LDFLAGS"])])

dnl NEED_LIBRARY(name, header, library, function, Debian package)
AC_DEFUN([NEED_LIBRARY],
  [AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$4], [$3], [found=yes], [found=no])], [found=no])
   AS_IF([test $found = no],
     [AC_MSG_ERROR([$1 is missing: install $5, or give its prefix with --with-htslib=PREFIX])])])

dnl MAY_USE_LIBRARY(option, MACRO, header, library, function, Debian package, what it is for)
AC_DEFUN([MAY_USE_LIBRARY],
  [AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without lib$4 ($7)])])
   found=0
   AS_IF([test "x$with_$1" != xno],
     [AC_CHECK_HEADER([$3], [AC_SEARCH_LIBS([$5], [$4], [found=1])])])
   AS_IF([test $found = 0 && test "x$with_$1" = xyes],
     [AC_MSG_ERROR([lib$4 is missing: install $6])])
   AS_IF([test $found = 0], [left_out="$left_out
  lib$4 ($6): $7"])
   AC_DEFINE_UNQUOTED([$2], [$found], [1 to use lib$4, else 0])
   AC_SUBST([$2], [$found])])

AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([iconv_open], [iconv])
NEED_LIBRARY([zlib], [zlib.h], [z], [inflate], [zlib1g-dev])
NEED_LIBRARY([htslib], [htslib/hts.h], [hts], [hts_tpool_init], [libhts-dev])
AC_PREPROC_IFELSE([AC_LANG_SOURCE([[#include <htslib/hts.h>
#if HTS_VERSION < 101600
#error too old
#endif]])], [], [AC_MSG_ERROR([htslib is too old: oligrep needs 1.16 or later])])

MAY_USE_LIBRARY([isal], [HAVE_ISAL], [isa-l/igzip_lib.h], [isal], [isal_inflate], [libisal-dev],
  [faster gzip than with zlib])
MAY_USE_LIBRARY([lzma], [HAVE_LZMA], [lzma.h], [lzma], [lzma_code], [liblzma-dev], [xz input])
MAY_USE_LIBRARY([bz2], [HAVE_BZ2], [bzlib.h], [bz2], [BZ2_bzDecompress], [libbz2-dev], [bzip2 input])
MAY_USE_LIBRARY([zstd], [HAVE_ZSTD], [zstd.h], [zstd], [ZSTD_decompressStream], [libzstd-dev],
  [zstd input])

dnl Only `make check` needs these, and it says so if they are missing.
AC_CHECK_PROGS([PKG_CONFIG], [pkg-config pkgconf], [false])
CHECK_CFLAGS=`$PKG_CONFIG --cflags check 2>/dev/null`
CHECK_LIBS=`$PKG_CONFIG --libs check 2>/dev/null`
AC_SUBST([CHECK_CFLAGS])
AC_SUBST([CHECK_LIBS])
AM_CONDITIONAL([HAVE_CHECK], [test -n "$CHECK_LIBS"])
AC_CHECK_PROGS([PYTHON], [python3], [python3])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
AS_IF([test -n "$left_out"], [AC_MSG_NOTICE([building without:$left_out])])
