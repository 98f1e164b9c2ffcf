// The flows that find/ proposes, and the core's recheck of them.
#include <gtest/gtest.h>

#include "base/integers.hpp"
#include "base/random.hpp"
#include "qpro/error.hpp"
#include "verify/find/transport.hpp"

namespace qpro::test {
namespace {

using checking::Transport;

/// Its supplies add up to just under `total` in magnitude, and its edges take a tenth to all of it.
Transport random_transport(Random& random, checking::Node size, Integer total) {
  Transport task(size);
  std::vector<Integer> shares;
  Integer sum = 1;
  for (checking::Node node = 0; node < size; ++node) {
    sum += absolute(shares.emplace_back(random.percent(40) ? random.between(-1000, 1000) : 0));
    if (node > 0)
      task.join(node - 1 - random.below(std::min(node, 2U)), node, total / random.between(1, 10));
  }
  for (checking::Node node = 0; node < size; ++node)
    task.supplies.set(node, (total - 4 * Integer{size}) / sum * shares[node]);
  return task;
}

Integer unmet_by(const Transport& task, const checking::Shipment& shipment) {
  Integer unmet = 0;
  for (const Integer balance : balances_after(task, shipment)) unmet -= negative_part(balance);
  return unmet;
}

/// The most by which a set's demand passes its supply and the capacity that leads into it.
Integer largest_shortfall(const Transport& task) {
  Integer largest = 0;
  for (unsigned set = 0; set < 1U << task.supplies.size(); ++set) {
    Integer shortfall = 0;
    for (std::size_t node = 0; node < task.supplies.size(); ++node)
      shortfall -= task.supplies[node] * (set >> node & 1U);
    for (std::size_t edge = 0; edge < task.ends.size(); ++edge) {
      shortfall -= task.capacities[edge] *
                   ((set >> task.ends[edge].first ^ set >> task.ends[edge].second) & 1U);
    }
    largest = std::max(largest, shortfall);
  }
  return largest;
}

/// The finder takes the narrowest integers that hold five times the supplies, and its sweeps boost
/// what lingers. The sanitizers see an overflow here even where it does no harm.
TEST(Shipments, AreMaximalAtTheLimitOfEachWidth) {
  Random random(1);
  for (const Integer limit : {Integer{INT32_MAX}, Integer{INT64_MAX}, Integer{1} << 120}) {
    for (int trial = 0; trial < 500; ++trial) {
      const Integer total = limit / (1 + trial % 5);
      const Transport small = random_transport(random, 2 + random.below(9), total);
      ASSERT_TRUE(unmet_by(small, find_shipment(small)) == largest_shortfall(small));

      // A strip keeps the sweeps going, while a lone node's boost grows to twice its supply.
      Transport strip = random_transport(random, 30, total / 64);
      strip.supplies.resize(33);
      strip.supplies.set(30, total - total / 32);
      const Integer narrow = unmet_by(strip, find_shipment(strip));
      strip.join(31, 32, limit);  // This makes the integers wider.
      ASSERT_TRUE(unmet_by(strip, find_shipment(strip)) == narrow);
    }
  }
}

TEST(Shipments, AreNotTakenOnTrust) {
  Transport task(3);
  task.supplies.set(0, 3);
  task.supplies.set(2, -2);
  task.join(0, 1, 2);
  task.join(1, 2, 5);
  checking::Shipment shipment = find_shipment(task, true);
  EXPECT_TRUE(unmet_by(task, shipment) == 0);
  // The first edge is full, whatever the ranks say.
  for (const std::vector<checking::Node>& ranks :
       {shipment.ranks, {0, 1, 2}, {0, 2, 1}, {1, 1, 1}}) {
    shipment.ranks = ranks;
    EXPECT_FALSE(reaches_all(task, shipment, balances_after(task, shipment)));
  }
  shipment.flows.set(0, 1);
  EXPECT_TRUE(unmet_by(task, shipment) == 1);
  shipment.flows.set(0, 3);
  EXPECT_THROW(balances_after(task, shipment), Error);
  EXPECT_THROW(balances_after(task, {}), Error);
}

}  // namespace
}  // namespace qpro::test
