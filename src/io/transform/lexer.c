/* Cuts text into labelled runs of numbers. Punctuation only separates, so that the same rules serve
 * for YAML, JSON, XML, source code and command lines. */
#include "io/delimited/cells.h"
#include "io/transform/transform.h"

static const char PUNCTUATION[] = ",;:=|[](){}<>\"'";
enum { MAX_NUMBER_BYTES = 128 };

typedef struct pose_lexer {
    pose_text *found;
    bool has_decimal_commas;
    size_t line;
    pose_label label;
    label_kind section;
    bool is_open;      /* the last entry takes further numbers */
    bool skips_number; /* the next one is a matrix's size or a tolerance */
    bool in_xml_comment;
} pose_lexer;

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static bool is_tight_comma(span line, const char *at)
{
    return at > line.at && at + 1 < line.end && *at == ',' && is_digit(at[-1]) && is_digit(at[1]);
}

static span take_token(span line, span *rest, bool has_decimal_commas)
{
    span token = span_take_until(rest, PUNCTUATION);
    while (has_decimal_commas && is_tight_comma(line, token.end))
        token.end = span_take_until(rest, PUNCTUATION).end;
    return token;
}

/* An angle may have its unit attached, as in 30deg. */
static bool parse_number(span token, double *value, pose_units *units)
{
    char plain[MAX_NUMBER_BYTES] = {0};
    if (span_size(token) >= sizeof plain)
        return false;
    span digits = {plain, plain + span_size(token)};
    for (size_t i = 0; i < span_size(token); i++)
        plain[i] = (char)(token.at[i] == ',' ? '.' : token.at[i]);
    if (number_parse(digits, LR_TYPE_FLOAT64, value))
        return true;
    span unit = {digits.end, digits.end};
    while (unit.at > plain && !is_digit(unit.at[-1]))
        digits.end = --unit.at;
    return pose_units_add(units, unit) && units->angle > 0 &&
           number_parse(digits, LR_TYPE_FLOAT64, value);
}

static pose_entry *last_entry(const pose_lexer *lexer)
{
    return &lexer->found->entries.at[lexer->found->count - 1];
}

static void note_units(pose_units *to, pose_units from)
{
    to->angle = to->angle > 0 ? to->angle : from.angle;
    to->length = to->length > 0 ? to->length : from.length;
}

static bool has_any_of(span bytes, const char *letters)
{
    for (; *letters; letters++)
        if (memchr(bytes.at, *letters, span_size(bytes)))
            return true;
    return false;
}

/* A table's separator at the line's start, or right after another. */
static bool follows_empty_cell(span line, span token)
{
    size_t marks = 0;
    const char *at = token.at;
    for (; at > line.at && (is_blank(at[-1]) || strchr(",;\"", at[-1])); at--)
        marks += at[-1] == ',' || at[-1] == ';';
    return marks > (at > line.at);
}

static void note_separator(pose_entry *entry, span line, span token)
{
    if (token.at - line.at < 2)
        return;
    const char last = token.at[-1], before = token.at[-2];
    size_t digits = 0;
    while (digits < span_size(token) && is_digit(token.at[digits]))
        digits++;
    entry->tight_commas += last == ',' && is_digit(before);
    entry->has_list_marks |= strchr(",;\t", last) || strchr(",;", before);
    entry->has_grouping_blank |= (last == ' ' || last == '\'') && is_digit(before) && digits == 3;
}

static lr_status add_number(pose_lexer *lexer, span line, span token, double value)
{
    pose_text *found = lexer->found;
    if (!lexer->is_open) {
        TRY(GROW(found->entries, found->count + 1));
        found->entries.at[found->count++] =
            (pose_entry){.label = lexer->label, .line = lexer->line};
        const char *after_label = lexer->label.word.end;
        if (after_label && after_label > line.at && after_label <= token.at)
            last_entry(lexer)->label.is_prose =
                !has_any_of((span){after_label, token.at}, ":=([{>");
        note_units(&found->units, lexer->label.units);
        lexer->label = (pose_label){0};
        lexer->is_open = true;
    }
    pose_entry *entry = last_entry(lexer);
    if (entry->count < MAX_TRANSFORM_VALUES)
        entry->values[entry->count] = value;
    const span after =
        span_strip((span){token.end, token.end + MIN(line.end - token.end, 2)}, "\"");
    entry->ends_in_separator = span_has_prefix(after, ",") || span_has_prefix(after, ";");
    entry->has_empty_cell |= follows_empty_cell(line, token);
    if (entry->count++ > 0)
        note_separator(entry, line, token);
    return LR_OK;
}

/* XML's closing tags, YAML's marks, and NumPy's wrapper around each number of a list. */
static bool is_markup(span word, bool starts_line)
{
    if (span_is(word, "-"))
        return starts_line;
    return *word.at == '/' || span_has_prefix(word, "np.float") ||
           span_size(span_strip(word, "-.?")) == 0;
}

static void add_word(pose_lexer *lexer, span word, bool follows_number)
{
    static const char *const BEFORE_OTHER_NUMBERS[] = {"rows", "cols", "+-"};
    pose_text *found = lexer->found;
    pose_units units = {0};
    if (follows_number && pose_units_add(&units, word)) {
        note_units(&last_entry(lexer)->label.units, units);
        note_units(&found->units, units);
        return;
    }
    if (lexer->is_open && (follows_number || pose_word_is_damaged_number(word))) {
        last_entry(lexer)->stray = word;
        last_entry(lexer)->stray_line = lexer->line;
    }
    lexer->is_open = false;
    lexer->skips_number = span_is_any(word, BEFORE_OTHER_NUMBERS, COUNT_OF(BEFORE_OTHER_NUMBERS));
    const bool is_wanted = span_is(word, found->wanted);
    found->has_wanted |= is_wanted;
    found->has_identity |= span_is(word, "identity");
    found->mentioned |= pose_label_add(&lexer->label, word, &lexer->section);
    if (span_has_prefix(word, "T_") || is_wanted) {
        lexer->label.is_wanted = is_wanted;
        lexer->label.is_other = !is_wanted;
    }
    if (span_is(word, "null"))
        lexer->label = (pose_label){0};
}

/* A comment can name the numbers and their units. One with numbers of its own is about those. */
static void add_comment(pose_lexer *lexer, span comment)
{
    pose_label label = {0};
    label_kind section = LABEL_NONE;
    for (span word; span_size(word = span_take_until(&comment, ",;:=|[](){}<>\"'#%/`")) > 0;) {
        if (is_digit(*word.at) || (span_size(word) > 1 && *word.at == '-' && is_digit(word.at[1])))
            return;
        pose_label_add(&label, word, &section);
    }
    note_units(&lexer->label.units, label.units);
    if (label.slot_count > 0) {
        memcpy(lexer->label.slots, label.slots, sizeof label.slots);
        lexer->label.slot_count = label.slot_count;
    }
}

static const char *find_text(span bytes, const char *wanted)
{
    const char *at = memmem(bytes.at, span_size(bytes), wanted, strlen(wanted));
    return at ? at : bytes.end;
}

/* The numbers on a title's line, such as a date, do not go on below it. */
static bool goes_on_below(const pose_lexer *lexer, span line)
{
    const pose_entry *entry = last_entry(lexer);
    if (entry->line < lexer->line || entry->label.kind == LABEL_NONE ||
        entry->label.word.end <= line.at)
        return true;
    if (has_any_of(line, "=(["))
        return true;
    return entry->count >= 3 && (!entry->label.is_prose || entry->label.kind != LABEL_UNKNOWN);
}

static lr_status lex_code(pose_lexer *lexer, span line)
{
    bool follows_number = false, starts_line = true;
    for (span rest = line, token;
         span_size(token = take_token(line, &rest, lexer->has_decimal_commas)) > 0;) {
        double value;
        pose_units units = {0};
        if (token.at > line.at && token.at[-1] == '<' && span_is(token, "axis")) {
            rest.at = find_text(rest, ">"); /* a URDF joint's, whose xyz is no position */
        } else if (!parse_number(token, &value, &units)) {
            if (is_markup(token, starts_line))
                continue;
            add_word(lexer, token, follows_number);
            follows_number &= lexer->is_open || lexer->skips_number;
        } else if (lexer->skips_number) {
            lexer->skips_number = false;
        } else {
            TRY(add_number(lexer, line, token, value));
            note_units(&last_entry(lexer)->label.units, units);
            note_units(&lexer->found->units, units);
            follows_number = true;
        }
        starts_line = false;
    }
    lexer->is_open = lexer->is_open && goes_on_below(lexer, line);
    return LR_OK;
}

static lr_status lex_line(pose_lexer *lexer, span line)
{
    static const char *const COMMENT_MARKS[] = {"#", "%", "`", "//"};
    if (lexer->found->is_json)
        return lex_code(lexer, line);
    span code = line;
    for (size_t i = 0; i < COUNT_OF(COMMENT_MARKS); i++)
        code.end = find_text(code, COMMENT_MARKS[i]);
    span comment = {code.end, line.end};
    if (span_has_prefix(comment, "#") && !take_comment_mark(&comment))
        code.end = line.end; /* a spreadsheet's error, in place of a number */
    add_comment(lexer, (span){code.end, line.end});
    while (code.at < code.end) {
        const char *mark = lexer->in_xml_comment ? "-->" : "<!--";
        const char *end = find_text(code, mark);
        if (!lexer->in_xml_comment)
            TRY(lex_code(lexer, (span){code.at, end}));
        if (end == code.end)
            break;
        code.at = end + strlen(mark);
        lexer->in_xml_comment = !lexer->in_xml_comment;
    }
    return LR_OK;
}

lr_status pose_text_lex(pose_text *found, span bytes, bool has_decimal_commas)
{
    pose_lexer lexer = {.found = found, .has_decimal_commas = has_decimal_commas};
    text source = text_start(bytes);
    for (span line; text_next_line(&source, &line);) {
        lexer.line = source.line;
        TRY(lex_line(&lexer, line));
    }
    note_units(&found->units, lexer.label.units);
    return LR_OK;
}

bool pose_word_is_damaged_number(span word)
{
    word = span_strip(word, "+-.");
    return span_size(word) > 0 && is_digit(*word.at);
}
