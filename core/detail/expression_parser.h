#pragma once

#include "core/detail/model_lexer.h"
#include "core/detail/tape.h"

namespace picket::core {

/// Compiles AMPL expressions onto a tape, and keeps the names that they may use.
class ExpressionParser {
public:
    ExpressionParser(ModelLexer& lexer, Tape& tape) : m_lexer(lexer), m_tape(tape) {}

    void define(const Token& name, Tape::Slot slot);
    Tape::Slot expression();
    /// An expression without variables. It may be infinite.
    double constant();

private:
    Tape::Slot product();
    Tape::Slot signedPower();
    Tape::Slot operand();
    Tape::Slot call(const Token& name);
    Tape::Slot apply(const Token& at, Op op, Tape::Slot a, Tape::Slot b);

    ModelLexer& m_lexer;
    Tape& m_tape;
    std::map<std::string_view, Tape::Slot> m_names;
    int m_depth = 0;
};

} // namespace picket::core
