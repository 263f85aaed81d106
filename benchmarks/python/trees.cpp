// Prints the seconds that the Python example takes to build and free the trees of the files.
#define main example_main
#include "../../examples/python.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include <ctime>

int main(int argc, char** argv) {
  std::vector<std::string> sources;
  for (int i = 1; i < argc; ++i) sources.push_back(lrk::read_file(argv[i]).value());
  const std::clock_t before = std::clock();
  for (const std::string& source : sources) {
    python::tree all(source);
    if (!python::parse(all)) return 1;
  }
  std::printf("%f\n", static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);
}
