// Two hooks of Jazzer's own libFuzzer. The caller's position, which the stock ones lack, serves only value profiles.
#include <cstdint>

extern "C" {
void __sanitizer_cov_trace_const_cmp8(uint64_t left, uint64_t right);

void __sanitizer_cov_trace_const_cmp8_with_pc(uintptr_t, uint64_t left, uint64_t right) {
  __sanitizer_cov_trace_const_cmp8(left, right);
}

void __sanitizer_cov_trace_pc_indir_with_pc(void *, uintptr_t) {}
}
