#include "app/gui/document/document.h"
#include "tests/support/sites.h"

#include <gtest/gtest.h>

namespace picket::test {
namespace {

/// An edit holds the name before and after it, so with these long names there is room for three and a half.
class UndoMemory : public testing::Test {
protected:
    static constexpr std::size_t nameBytes = 100'000;

    UndoMemory() { m_document.open({.name = std::string(nameBytes, 'a'), .grid = {4, 4}}); }

    gui::Document& document() { return m_document; }
    void renameTo(const std::string& letters) {
        for (const char letter : letters)
            m_document.edit("Rename", [letter](wsn::Scenario& site) { site.name.assign(nameBytes, letter); });
    }
    /// The letter of each state back to the oldest, with a star after the saved one.
    std::string undoAll() {
        std::string states;
        for (QUndoStack& stack = m_document.undoStack();; stack.undo()) {
            states += m_document.scenario().name.substr(0, 1) + (m_document.modified() ? "" : "*");
            if (!stack.canUndo())
                return states;
        }
    }

private:
    gui::Document m_document{7 * nameBytes};
};

TEST_F(UndoMemory, TheOldestStepsGoAndTheRestStillWork) {
    renameTo("bcdefg");
    EXPECT_EQ(undoAll(), "gfed");
    document().undoStack().setIndex(3);
    EXPECT_EQ(document().scenario().name[0], 'g');
}

TEST_F(UndoMemory, TheSavedStateIsStillKnown) {
    renameTo("bcd");
    document().markSaved("site.json");
    renameTo("ef");
    EXPECT_EQ(undoAll(), "fed*c");
    document().undoStack().setIndex(3);
    renameTo("g");
    EXPECT_EQ(undoAll(), "gfed*");
}

TEST_F(UndoMemory, SmallStepsAreKeptInNumbers) {
    document().open({.grid = {4, 4}});
    for (int step = 1; step <= 100; ++step)
        document().edit("Spacing", [step](wsn::Scenario& site) { site.minSpacing = step; });
    EXPECT_EQ(document().undoStack().count(), 100);
}

TEST(Undo, TheNewestStepIsKeptWhateverItsSize) {
    gui::Document document(1);
    document.open(drawnSite({"..#"}));
    for (const char* row : {"#..", ".#."})
        document.edit("Paint", [row](wsn::Scenario& site) { site = drawnSite({row}); });
    ASSERT_EQ(document.undoStack().count(), 1);
    document.undoStack().undo();
    EXPECT_EQ(document.scenario(), drawnSite({"#.."}));
}

} // namespace
} // namespace picket::test
