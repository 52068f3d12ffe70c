/**
 * The members of wasi-libc's archive that an application may link. They only compute: none makes a system call,
 * sets `errno`, or knows a FILE or a locale.
 */
const MATH = `
  acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf exp exp10 exp2 expm1 fabs fdim finite floor
  fma fmax fmin fmod frexp hypot ilogb j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf
  nan nearbyint nextafter nexttoward pow remainder remquo rint round scalb scalbln scalbn significand sin sincos sinh
  sqrt tan tanh tgamma trunc
  cabs cacos cacosh carg casin casinh catan catanh ccos ccosh cexp cimag clog conj cpow cproj creal csin csinh csqrt
  ctan ctanh
  __cexp __cos __expo2 __fpclassify __invtrig __polevl __rem_pio2 __signbit __sin __tan
  __math_divzero __math_invalid __math_oflow __math_uflow __math_xflow`;

const OTHERS = `
  __cosdf __sindf __tandf __rem_pio2_large exp_data exp2f_data log_data log2_data log2f_data logf_data pow_data
  powf_data sqrt_data lgamma_r lgammaf_r signgam math-builtins complex-builtins fmin-fmax
  fenv fegetexceptflag feholdexcept fesetexceptflag fesetround feupdateenv

  bcmp bcopy bzero explicit_bzero index rindex memccpy memchr memcmp memmem mempcpy memrchr stpcpy stpncpy strcasecmp
  strcasestr strcat strchr strchrnul strcmp strcpy strcspn strdup strlcat strlcpy strlen strncasecmp strncat strncmp
  strncpy strndup strnlen strpbrk strrchr strsep strspn strstr strtok_r strverscmp swab

  wcpcpy wcpncpy wcscasecmp wcscat wcschr wcscmp wcscpy wcscspn wcsdup wcslen wcsncasecmp wcsncat wcsncmp wcsncpy
  wcsnlen wcspbrk wcsrchr wcsspn wcsstr wcstok wcswidth wcwidth wmemchr wmemcmp wmemcpy wmemmove wmemset

  isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit toascii
  tolower toupper iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph iswlower iswprint iswpunct iswspace
  iswupper iswxdigit towctrans wctrans

  abs labs llabs imaxabs div ldiv lldiv imaxdiv ffs ffsl ffsll a64l basename dirname getsubopt bsearch
  hsearch insque lsearch tdelete tdestroy tfind tsearch twalk fnmatch regcomp regerror regexec tre-mem
  crypt crypt_blowfish crypt_des crypt_md5 crypt_r crypt_sha256 crypt_sha512`;

const words = (text: string): string[] => text.trim().split(/\s+/);

const borrowed = new Set([
  ...words(MATH).flatMap((name) => [name, `${name}f`, `${name}l`]),
  ...words(OTHERS),
]);

/** Members are named `sin.o`, or `sin.c.obj` where wasi-libc was built by CMake. */
export function isBorrowed(member: string): boolean {
  return borrowed.has(member.replace(/\..*/, ''));
}
