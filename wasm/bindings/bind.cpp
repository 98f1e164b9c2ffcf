// The module's one class. No C++ exception leaves it: a call answers { result } or { error }.
#include <emscripten/bind.h>

#include <new>

#include "calls.hpp"
#include "options.hpp"
#include "qpro/error.hpp"

namespace qpro::wasm {
namespace {

val failure(std::string_view code, std::string_view message, std::size_t line = 0) {
  const val place = line == 0 ? val::null() : js(line);
  return object({{"error", object({{"code", code}, {"message", message}, {"line", place}})}});
}

val guarded(calls::Call& call, Session& session, const val& query) {
  try {
    return object({{"result", call(session, Query(query))}});
  } catch (const UsageError& error) {
    return failure("usage", error.what());
  } catch (const TooLarge& error) {
    return failure("too-large", error.what(), error.line());
  } catch (const Error& error) {
    return failure("input", error.what(), error.line());
  } catch (const std::bad_alloc&) {
    return failure("memory", "");
  } catch (const std::length_error&) {
    return failure("memory", "");
  } catch (const std::exception& error) {
    return failure("internal", error.what());
  }
}

template <calls::Call& call>
val method(Session& session, const val& query) {
  return guarded(call, session, query);
}

val catalog_call(Session& /*session*/, const Query& /*query*/) { return catalog(); }

val clear_call(Session& session, const Query& /*query*/) {
  session.clear();
  return val::null();
}

}  // namespace

EMSCRIPTEN_BINDINGS(qpro) {
  emscripten::class_<Session>("Session")
      .constructor<>()
      .function("catalog", &method<catalog_call>)
      .function("clear", &method<clear_call>)
      .function("read", &method<calls::read>)
      .function("preprocess", &method<calls::preprocess>)
      .function("loadReport", &method<calls::load_report>)
      .function("write", &method<calls::write>)
      .function("writeOutput", &method<calls::write_output>)
      .function("writeReport", &method<calls::write_report>)
      .function("expandAll", &method<calls::expand_all>)
      .function("expandBest", &method<calls::expand_best>)
      .function("verify", &method<calls::verify>)
      .function("solve", &method<calls::solve>)
      .function("generate", &method<calls::generate>)
      .function("edit", &method<calls::edit>)
      .function("summary", &method<calls::summary>)
      .function("labels", &method<calls::labels>)
      .function("margins", &method<calls::margins>)
      .function("fixings", &method<calls::fixings>)
      .function("entries", &method<calls::entries>)
      .function("matrix", &method<calls::matrix>)
      .function("step", &method<calls::step>)
      .function("splits", &method<calls::splits>)
      .function("sensitivity", &method<calls::sensitivity>)
      .function("heatMap", &method<calls::heat_map>)
      .function("histogram", &method<calls::histogram>)
      .function("graph", &method<calls::graph>);
}

}  // namespace qpro::wasm
