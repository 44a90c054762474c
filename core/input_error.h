#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace picket::core {

/// Where an input is wrong, why, and what to do about it. Parts that do not apply stay empty.
struct Fault {
    std::string file{};
    std::size_t line = 0;
    std::size_t column = 0;
    std::string field{};
    std::string problem{};
    std::string remedy{};

    /// "file:line:column: field: problem. Remedy."
    [[nodiscard]] std::string message() const;
};

/// Thrown for anything that a user can mend by changing a file or an option.
class InputError : public std::runtime_error {
public:
    explicit InputError(Fault fault);
    [[nodiscard]] const Fault& fault() const { return m_fault; }

private:
    Fault m_fault;
};

} // namespace picket::core
