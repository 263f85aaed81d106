// The parser's class and its variant, as text. It is C++11, and needs nothing of lrk. A name that Bison's class
// does not have begins with `yy`, so that it hides none of the user's.
#pragma once

#include <string_view>

namespace lrk::tool::yacc {

inline constexpr std::string_view variant_class = R"(  /// Holds a value of any symbol's type, or none.
  class value_type {
  public:
    typedef value_type self_type;

    value_type() noexcept : yybytes_(), yyrelocate_(nullptr) {}
    template <class YYT, class = typename std::enable_if<!std::is_reference<YYT>::value &&
                                                         !std::is_same<YYT, value_type>::value>::type>
    value_type(YYT&& yyfirst) : value_type() { emplace<YYT>(std::move(yyfirst)); }
    value_type(const value_type&) = delete;
    /// Leaves `yyother` empty.
    value_type& operator=(value_type&& yyother) {
      yyclear();
      if (yyother.yyrelocate_ == nullptr)
        std::memcpy(&yybytes_, &yyother.yybytes_, sizeof yybytes_);
      else
        yyother.yyrelocate_(&yyother.yybytes_, &yybytes_);
      std::swap(yyrelocate_, yyother.yyrelocate_);
      return *this;
    }
    ~value_type() { yyclear(); }

    template <class YYT, class... YYArguments>
    YYT& emplace(YYArguments&&... yyarguments) {
      static_assert(sizeof(YYT) <= sizeof yybytes_, "no symbol has a type as large as this");
      yyclear();
      YYT* const yymade = ::new (static_cast<void*>(&yybytes_)) YYT(std::forward<YYArguments>(yyarguments)...);
      if (!std::is_trivially_copyable<YYT>::value) yyrelocate_ = &yyrelocate<YYT>;
      return *yymade;
    }
    template <class YYT> YYT& build() { return emplace<YYT>(); }
    template <class YYT> YYT& build(const YYT& yyfirst) { return emplace<YYT>(yyfirst); }
    template <class YYT> YYT& as() noexcept { return *static_cast<YYT*>(static_cast<void*>(&yybytes_)); }
    template <class YYT> const YYT& as() const noexcept {
      return *static_cast<const YYT*>(static_cast<const void*>(&yybytes_));
    }
    template <class YYT> void swap(value_type& yyother) { std::swap(as<YYT>(), yyother.as<YYT>()); }
    template <class YYT> void move(value_type& yyother) { *this = std::move(yyother); }
    template <class YYT> void move(value_type&& yyother) { *this = std::move(yyother); }
    template <class YYT> void copy(const value_type& yyother) { emplace<YYT>(yyother.as<YYT>()); }
    template <class YYT> void destroy() { yyclear(); }

  private:
    union {
      alignas(long double) char yyroom0[sizeof(long double)];
$members$    } yybytes_;
    /// Moves the value, if there is somewhere to move it to, and ends it. Null if its bytes can just be copied.
    void (*yyrelocate_)(void* yyfrom, void* yyto);

    template <class YYT>
    static void yyrelocate(void* yyfrom, void* yyto) {
      if (yyto != nullptr) ::new (yyto) YYT(std::move(*static_cast<YYT*>(yyfrom)));
      static_cast<YYT*>(yyfrom)->~YYT();
    }
    void yyclear() noexcept {
      if (yyrelocate_ != nullptr) yyrelocate_(&yybytes_, nullptr);
      yyrelocate_ = nullptr;
    }
  };
)";

/// For `%define parse.error custom`.
inline constexpr std::string_view context_class = R"(
  class context {
  public:
    context(const symbol_type& yyla, const std::vector<int>& yykinds) : yyla_(yyla), yykinds_(yykinds) {}
    const symbol_type& lookahead() const noexcept { return yyla_; }
    symbol_kind_type token() const noexcept { return yyla_.kind(); }
$location$    /// Gives how many there are, or 0 if they are more than `yyroom`. With null, it only counts.
    int expected_tokens(symbol_kind_type yyfound[], int yyroom) const {
      const int yycount = static_cast<int>(yykinds_.size());
      if (yyfound == nullptr) return yycount;
      if (yyroom > 0) yyfound[0] = by_kind().kind();
      for (int yyi = 0; yyi < yycount && yyi < yyroom; ++yyi)
        yyfound[yyi] = static_cast<symbol_kind_type>(yykinds_.data()[yyi]);
      return yycount > yyroom ? 0 : yycount;
    }

  private:
    const symbol_type& yyla_;
    const std::vector<int>& yykinds_;
  };
  /// The program defines this too.
  void report_syntax_error(const context& yycontext) const;
)";

inline constexpr std::string_view parser_class = R"(class $class$ {
public:
$value_type$  typedef value_type semantic_type;
$location_type$
  /// From an action or the scanner: the error is reported, and the parser recovers.
  struct syntax_error : std::runtime_error {
    syntax_error($location_parameter$const std::string& yymessage)
        : std::runtime_error(yymessage)$location_initializer$ {}
$location_member$  };

  struct token {
    enum token_kind_type {
$tokens$
    };
    typedef token_kind_type yytokentype;
  };
  typedef token::token_kind_type token_kind_type;
  typedef token_kind_type token_type;

  struct symbol_kind {
    enum symbol_kind_type {
$kinds$    };
  };
  typedef symbol_kind::symbol_kind_type symbol_kind_type;
  static const symbol_kind_type YYNTOKENS = symbol_kind::YYNTOKENS;

  static $name_type$ symbol_name(symbol_kind_type yykind) {
    static const char* const yynames[] = {
$names$    };
    return yynames[yykind];
  }

  struct by_kind {
    int yycode; ///< The number of the token, or -2 for none.

    by_kind(int yytoken = -2) noexcept : yycode(yytoken) {}
    bool empty() const noexcept { return yycode == -2; }
    symbol_kind_type type_get() const noexcept { return kind(); }
    symbol_kind_type kind() const noexcept {
      switch (yycode) {
$translations$      default: return static_cast<symbol_kind_type>(2);
      }
    }
  };
  typedef by_kind by_type;

  /// A template, so that values need to be copyable only if a symbol is copied.
  template <class YYBase>
  struct basic_symbol : YYBase {
    value_type value;
$location_member$
    basic_symbol() : value()$no_location$ {}
    basic_symbol(basic_symbol&& yyother) : basic_symbol() { move(yyother); }
    basic_symbol(const basic_symbol& yyother) : YYBase(yyother), value()$copied_location$ {
$copying$    }
    void move(basic_symbol& yyother) {
      value = std::move(yyother.value);$moving_location$
      this->yycode = yyother.yycode;
      yyother.yycode = -2;
    }
    void clear() noexcept {
      this->yycode = -2;$clearing$
    }
    $name_type$ name() const { return symbol_name(this->kind()); }
  };

  /// A token with its value.
  struct symbol_type : basic_symbol<by_kind> {
    symbol_type() {}
$constructors$  };
$makers$
  $class$($parameters$);
  $class$(const $class$&) = delete;
  $class$& operator=(const $class$&) = delete;
  virtual ~$class$();

  virtual int parse();
  int operator()() { return parse(); }

  /// The program defines this one.
  virtual void error($location_parameter$const std::string& yymessage);
  void error(const syntax_error& yyerror_) { error($error_location$yyerror_.what()); }
$context$
  // These are only kept: no trace is printed.
  typedef int debug_level_type;
  debug_level_type debug_level() const { return yydebug_; }
  void set_debug_level(debug_level_type yylevel) { yydebug_ = yylevel; }
  std::ostream& debug_stream() const { return *yycdebug_; }
  void set_debug_stream(std::ostream& yystream) { yycdebug_ = &yystream; }

private:
  debug_level_type yydebug_ = 0;
  std::ostream* yycdebug_ = &std::cerr;
$members$};

)";

} // namespace lrk::tool::yacc
