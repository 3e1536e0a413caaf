// What Jazzer.js needs from libFuzzer's private header, which Debian does not ship.
#pragma once
#include <cstddef>
#include <cstdint>

namespace fuzzer {
using UserCallback = int (*)(const uint8_t *data, size_t size);
int FuzzerDriver(int *argc, char ***argv, UserCallback callback);
}
