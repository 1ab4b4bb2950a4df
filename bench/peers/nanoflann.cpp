// The nanoflann side of the benchmark. ../trial.go describes how it is called.
#include <nanoflann.hpp>

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

using Row = std::array<double, 4>;
using Point = std::array<double, 3>;

struct Cloud {
  std::vector<Point> points;
  size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(size_t i, size_t axis) const { return points[i][axis]; }
  template <class Box> bool kdtree_get_bbox(Box &) const { return false; }
};

using Metric = nanoflann::L2_Simple_Adaptor<double, Cloud>;
using Static = nanoflann::KDTreeSingleIndexAdaptor<Metric, Cloud, 3>;
using Dynamic = nanoflann::KDTreeSingleIndexDynamicAdaptor<Metric, Cloud, 3>;

static std::vector<Row> readRows(const std::string &path) {
  std::ifstream in(path, std::ios::binary | std::ios::ate);
  in.exceptions(std::ios::failbit | std::ios::badbit);
  std::vector<Row> rows(in.tellg() / sizeof(Row));
  in.seekg(0).read(reinterpret_cast<char *>(rows.data()), rows.size() * sizeof(Row));
  return rows;
}

static void writeAnswers(const std::string &path, const std::vector<double> &answers) {
  std::ofstream out(path, std::ios::binary);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out.write(reinterpret_cast<const char *>(answers.data()), answers.size() * sizeof(double));
}

template <class Work> static void timed(const char *name, size_t items, Work work) {
  const auto wall = std::chrono::steady_clock::now();
  const auto cpu = std::clock();
  work();
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - wall;
  std::printf("%s %g %g\n", name, spent.count() / items, double(std::clock() - cpu) / CLOCKS_PER_SEC / items);
}

template <class Index> static double nearest(const Index &index, const Row &q) {
  uint32_t id;
  double squared;
  nanoflann::KNNResultSet<double, uint32_t> result(1);
  result.init(&id, &squared);
  index.findNeighbors(result, q.data(), nanoflann::SearchParams());
  return std::sqrt(squared);
}

static void points(const Cloud &cloud, const std::vector<Row> &queries, std::vector<double> &answers) {
  std::unique_ptr<Static> index;
  timed("build", 1, [&] { index = std::make_unique<Static>(3, cloud); }); // the constructor builds it
  timed("nearest", answers.size(), [&] {
    for (size_t i = 0; i < answers.size(); i++) answers[i] = nearest(*index, queries[i]);
  });
}

// Each step has two rows: a point to insert, then a query with the id to delete.
static void mixed(Cloud &cloud, const std::vector<Row> &steps, std::vector<double> &answers) {
  answers.resize(steps.size() / 2);
  cloud.points.reserve(cloud.points.size() + answers.size());
  Dynamic index(3, cloud);
  timed("mixed", answers.size(), [&] {
    for (size_t i = 0; i < answers.size(); i++) {
      const Row &fresh = steps[2 * i], &q = steps[2 * i + 1];
      cloud.points.push_back({fresh[0], fresh[1], fresh[2]});
      index.addPoints(cloud.points.size() - 1, cloud.points.size() - 1);
      index.removePoint(size_t(q[3]));
      answers[i] = nearest(index, q);
    }
  });
}

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  const std::string task = argv[1], out = argv[5];
  Cloud cloud;
  for (const Row &r : readRows(argv[2])) cloud.points.push_back({r[0], r[1], r[2]});
  const auto queries = readRows(argv[3]);
  std::vector<double> answers(queries.size());
  if (task == "mixed") {
    mixed(cloud, queries, answers);
    writeAnswers(out + "mixed", answers);
  } else {
    points(cloud, queries, answers);
    writeAnswers(out + "nearest", answers);
  }
}
