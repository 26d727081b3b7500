namespace Mpex.Compilers.C.Preprocessing;

/// <summary>The macros that describe the machine, under HP's names and GCC's.</summary>
internal static class PredefinedMacros
{
    private const string Fixed = """
        #define __STDC__ 1
        #define __STDC_HOSTED__ 1
        #define __hppa 1
        #define __hppa__ 1
        #define __mpexl 1
        #define __mpeix 1
        #define __mpex__ 1
        #define __ILP32__ 1
        #define __ORDER_LITTLE_ENDIAN__ 1234
        #define __ORDER_BIG_ENDIAN__ 4321
        #define __ORDER_PDP_ENDIAN__ 3412
        #define __BYTE_ORDER__ __ORDER_BIG_ENDIAN__
        #define __CHAR_BIT__ 8
        #define __SCHAR_MAX__ 127
        #define __SHRT_MAX__ 32767
        #define __INT_MAX__ 2147483647
        #define __LONG_MAX__ 2147483647L
        #define __LONG_LONG_MAX__ 9223372036854775807LL
        #define __SIZE_MAX__ 4294967295U
        #define __SIZEOF_SHORT__ 2
        #define __SIZEOF_INT__ 4
        #define __SIZEOF_LONG__ 4
        #define __SIZEOF_LONG_LONG__ 8
        #define __SIZEOF_POINTER__ 4
        #define __SIZEOF_FLOAT__ 4
        #define __SIZEOF_DOUBLE__ 8
        #define __SIZEOF_LONG_DOUBLE__ 8
        #define __SIZE_TYPE__ unsigned int
        #define __PTRDIFF_TYPE__ int
        #define __WCHAR_TYPE__ unsigned int
        #define __INTPTR_TYPE__ int
        #define __UINTPTR_TYPE__ unsigned int
        #define __INT8_TYPE__ signed char
        #define __UINT8_TYPE__ unsigned char
        #define __INT16_TYPE__ short
        #define __UINT16_TYPE__ unsigned short
        #define __INT32_TYPE__ int
        #define __UINT32_TYPE__ unsigned int
        #define __INT64_TYPE__ long long
        #define __UINT64_TYPE__ unsigned long long
        #define __FLT_MANT_DIG__ 24
        #define __FLT_MAX__ 3.40282347e+38F
        #define __FLT_MIN__ 1.17549435e-38F
        #define __FLT_EPSILON__ 1.19209290e-7F
        #define __DBL_MANT_DIG__ 53
        #define __DBL_MAX__ 1.7976931348623157e+308
        #define __DBL_MIN__ 2.2250738585072014e-308
        #define __DBL_EPSILON__ 2.2204460492503131e-16
        """;

    public static string At(DateTime time) => $"""
        {Fixed}
        #define __DATE__ "{time:MMM} {time.Day,2} {time.Year}"
        #define __TIME__ "{time:HH:mm:ss}"
        """;
}
