/* Mathematics. */
#ifndef _MATH_H
#define _MATH_H

#include <stddef.h>

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF ((float)HUGE_VAL)
#define INFINITY HUGE_VALF
#define NAN ((float)__builtin_nan(""))

#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

#define FP_NORMAL 0
#define FP_ZERO 1
#define FP_INFINITE 2
#define FP_SUBNORMAL 3
#define FP_NAN 4

int __fpclassify(double, size_t);
int __signbit(double);

#define fpclassify(x) __fpclassify(x, sizeof(x))
#define isnan(x) (fpclassify(x) == FP_NAN)
#define isinf(x) (fpclassify(x) == FP_INFINITE)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define isfinite(x) (!(1 << fpclassify(x) & (1 << FP_NAN | 1 << FP_INFINITE)))
#define signbit(x) __signbit(x)

double acos(double);
double asin(double);
double atan(double);
double cos(double);
double sin(double);
double tan(double);
double cosh(double);
double sinh(double);
double tanh(double);
double acosh(double);
double asinh(double);
double atanh(double);
double exp(double);
double exp2(double);
double expm1(double);
double log(double);
double log10(double);
double log2(double);
double log1p(double);
double sqrt(double);
double cbrt(double);
double fabs(double);
double ceil(double);
double floor(double);
double trunc(double);
double round(double);
double rint(double);
double nearbyint(double);
double atan2(double, double);
double pow(double, double);
double hypot(double, double);
double fmod(double, double);
double fmin(double, double);
double fmax(double, double);
double copysign(double, double);
double frexp(double, int *);
double ldexp(double, int);
double scalbn(double, int);
double modf(double, double *);
double nan(const char *);
long lround(double);
long lrint(double);
long long llround(double);

float acosf(float);
float asinf(float);
float atanf(float);
float cosf(float);
float sinf(float);
float tanf(float);
float coshf(float);
float sinhf(float);
float tanhf(float);
float acoshf(float);
float asinhf(float);
float atanhf(float);
float expf(float);
float exp2f(float);
float expm1f(float);
float logf(float);
float log10f(float);
float log2f(float);
float log1pf(float);
float sqrtf(float);
float cbrtf(float);
float fabsf(float);
float ceilf(float);
float floorf(float);
float truncf(float);
float roundf(float);
float rintf(float);
float nearbyintf(float);
float atan2f(float, float);
float powf(float, float);
float hypotf(float, float);
float fmodf(float, float);
float fminf(float, float);
float fmaxf(float, float);
float copysignf(float, float);

#endif
