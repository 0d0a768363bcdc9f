// k-NN by nanoflann's k-d tree, one query at a time. Prints the least nanoseconds for a query, and writes the labels.
//   look_ups ROWS LABELS QUERIES ANSWERS     raw doubles, integers, doubles and integers
// Define FEATURES and K. With GLOBE, two features are degrees, and each query becomes a unit vector on the clock.
#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nanoflann.hpp>

using Row = std::array<double, FEATURES>;
#ifdef GLOBE
using Point = std::array<double, 3>;
Point toPoint(const Row& place) {
  double north = place[0] * (M_PI / 180), east = place[1] * (M_PI / 180);
  return {cos(north) * cos(east), cos(north) * sin(east), sin(north)};
}
#else
using Point = Row;
Point toPoint(const Row& row) { return row; }
#endif
constexpr int D = std::tuple_size_v<Point>, RUNS = 3, LEAF_SIZE = 10;

template <class T> std::vector<T> readAll(const char* file) {
  std::vector<T> values(std::filesystem::file_size(file) / sizeof(T));
  std::ifstream(file, std::ios::binary).read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(T));
  return values;
}

struct Cloud : std::vector<Point> {
  size_t kdtree_get_point_count() const { return size(); }
  double kdtree_get_pt(size_t row, size_t axis) const { return (*this)[row][axis]; }
  template <class Box> bool kdtree_get_bbox(Box&) const { return false; }
};

// A tie goes to the lowest label.
int winner(const std::array<int, K>& votes) {
  int best = votes[0];
  long most = 0;
  for (int label : votes) {
    long count = std::count(votes.begin(), votes.end(), label);
    if (count > most || (count == most && label < best)) best = label, most = count;
  }
  return best;
}

int main(int, char** args) {
  Cloud cloud;
  for (const Row& row : readAll<Row>(args[1])) cloud.push_back(toPoint(row));
  auto labels = readAll<int>(args[2]);
  auto queries = readAll<Row>(args[3]);
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, D> tree(D, cloud, {LEAF_SIZE});
  std::vector<int> answers(queries.size());
  double least = INFINITY;
  for (int run = 0; run < RUNS; run++) {
    auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < queries.size(); i++) {
      uint32_t rows[K];
      double distances[K];
      tree.knnSearch(toPoint(queries[i]).data(), K, rows, distances);
      std::array<int, K> votes;
      for (int rank = 0; rank < K; rank++) votes[rank] = labels[rows[rank]];
      answers[i] = winner(votes);
    }
    least = std::min(least, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / queries.size());
  }
  std::ofstream(args[4], std::ios::binary).write(reinterpret_cast<char*>(answers.data()), answers.size() * sizeof(int));
  std::cout << least << '\n';
}
