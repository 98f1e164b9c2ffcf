#pragma once

namespace qpro {

// Compilers for Windows do not all align the stack for AVX.
#if defined(__x86_64__) && !defined(_WIN32)
template <typename Work>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Work& work) {
  work();
}
#endif

/// Runs `work`, compiled for the widest vector instructions that this processor has.
template <typename Work>
void vectorized(const Work& work) {
#if defined(__x86_64__) && !defined(_WIN32)
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(work);
#endif
  work();
}

}  // namespace qpro
