#pragma once

#include "tests/support/expect.h"
#include "tests/support/programs.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"

namespace picket::test {

/// Runs the real program in a folder that holds site.json: two rooms, which need a sensor each.
class CommandLine : public testing::Test, public Scratch {
protected:
    CommandLine() { write("site.json", wsn::writeScenario(rooms())); }

    static wsn::Scenario rooms() { return drawnSite({".....##.....", ".....##.....", ".....##....."}); }

    /// The message of a command that must be refused as bad input.
    static std::string refusalIn(const Outcome& outcome) {
        EXPECT_EQ(outcome.status, 2) << outcome.err;
        EXPECT_EQ(outcome.out, "");
        return outcome.err;
    }
};

} // namespace picket::test
