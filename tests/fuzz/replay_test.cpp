// Runs the fuzz target on its seeds, which include every input that once broke it.
#include <gtest/gtest.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

TEST(Fuzz, EachSeedAndEachStartOfItIsReadOrRefused) {
  int seeds = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(QPRO_SOURCE_DIR "/tests/fuzz/seeds")) {
    SCOPED_TRACE(entry.path());
    std::ifstream file(entry.path(), std::ios::binary);
    std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    for (; !bytes.empty(); bytes.pop_back()) {
      EXPECT_NO_THROW(LLVMFuzzerTestOneInput(bytes.data(), bytes.size()));
    }
    ++seeds;
  }
  EXPECT_GT(seeds, 20);
}
