/*
 * Refuses a processor that lacks the instructions of x86-64-vLEVEL, with a remedy. The runtime would abort instead,
 * before any C# runs, so this is C and runs before main.
 */

#ifdef _MSC_VER
/* The build finds Microsoft's compiler but not its headers. */
int _write(int file, const void *bytes, unsigned count);
void _exit(int status);
void __cpuidex(int registers[4], int leaf, int subleaf);
unsigned __int64 _xgetbv(unsigned index);
#pragma intrinsic(__cpuidex, _xgetbv)
#define write _write
#else
#include <cpuid.h>
#include <unistd.h>
#endif

#define BIT(index) (1u << (index))

/* CPUID leaf 1, ECX: FMA, SSE4.2, MOVBE, POPCNT, OSXSAVE, AVX and F16C. */
#define BASIC_FEATURES (BIT(12) | BIT(20) | BIT(22) | BIT(23) | BIT(27) | BIT(28) | BIT(29))

/* Leaf 0x80000001, ECX. */
#define LZCNT BIT(5)

/* Leaf 7, EBX: BMI1, AVX2 and BMI2; and AVX-512's F, DQ, CD, BW and VL. */
#define AVX2_FEATURES (BIT(3) | BIT(5) | BIT(8))
#define AVX512_FEATURES (BIT(16) | BIT(17) | BIT(28) | BIT(30) | BIT(31))

/* XCR0: the registers that the operating system saves. */
#define AVX2_REGISTERS (BIT(1) | BIT(2))
#define AVX512_REGISTERS (BIT(5) | BIT(6) | BIT(7))

#if LEVEL == 4
#define NEEDED "AVX-512"
#define VECTOR_FEATURES (AVX2_FEATURES | AVX512_FEATURES)
#define VECTOR_REGISTERS (AVX2_REGISTERS | AVX512_REGISTERS)
#else
#define NEEDED "AVX2"
#define VECTOR_FEATURES AVX2_FEATURES
#define VECTOR_REGISTERS AVX2_REGISTERS
#endif

enum cpu_register { EAX, EBX, ECX, EDX };
enum { STANDARD_ERROR = 2, FAILED = 1 };

static const char refusal[] =
    "error: This build of mgrove needs a processor with " NEEDED ", and this one lacks it. "
    "Use the baseline build or the .NET tool, as docs/install.md describes.\n";

static unsigned cpuid(unsigned leaf, enum cpu_register wanted)
{
    unsigned registers[4];
#ifdef _MSC_VER
    __cpuidex((int *)registers, (int)leaf, 0);
#else
    __cpuid_count(leaf, 0, registers[EAX], registers[EBX], registers[ECX], registers[EDX]);
#endif
    return registers[wanted];
}

static unsigned saved_registers(void)
{
#ifdef _MSC_VER
    return (unsigned)_xgetbv(0);
#else
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#endif
}

static int has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* The order matters: leaf 7 must exist, and XGETBV is illegal without OSXSAVE. */
static int is_supported(void)
{
    return cpuid(0, EAX) >= 7
        && has_all(cpuid(1, ECX), BASIC_FEATURES)
        && has_all(cpuid(0x80000001, ECX), LZCNT)
        && has_all(cpuid(7, EBX), VECTOR_FEATURES)
        && has_all(saved_registers(), VECTOR_REGISTERS);
}

#ifndef _MSC_VER
__attribute__((constructor))
#endif
static void check_processor(void)
{
    if (!is_supported()) {
        /* If even this fails, the status still tells. */
        (void)!write(STANDARD_ERROR, refusal, sizeof refusal - 1);
        _exit(FAILED);
    }
}

#ifdef _MSC_VER
/* The C runtime calls what is in this section before main. The linker must be told to keep it. */
#pragma section(".CRT$XCU", read)
#pragma comment(linker, "/include:mgrove_processor_check")
__declspec(allocate(".CRT$XCU")) void (*const mgrove_processor_check)(void) = check_processor;
#endif
