#pragma once

#include <QStringList>

#include <cstdio>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

namespace picket::cli {

/// While it lives, Ctrl-C or SIGTERM requests a stop. A second one ends the program as usual.
class Interruption {
public:
    Interruption();
    ~Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    [[nodiscard]] std::stop_token token() const { return m_source.get_token(); }

private:
    std::stop_source m_source;
    std::jthread m_watcher;
};

/// Rewrites one line of standard error, if that is a terminal. Empty text clears it.
void showProgress(const std::string& text);
/// Writes a line to standard error.
void tell(const std::string& message);
void tellNotes(const std::string& file, const std::vector<std::string>& notes);

/// Standard output, or standard error if one of `outputs` has taken that.
/// @throws core::InputError if one has, and `json` asks for it too.
[[nodiscard]] std::FILE* summaryStream(const QStringList& outputs, bool json);

/// Makes fonts available for pictures and reports, without a display.
void prepareDrawing();

} // namespace picket::cli
