/* Input is held until a token is whole: a run of text, or markup from < to >. The token is then
 * decoded in place. */
#include "port/expat.h"

#include "base/buffer.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"

struct xml_parser {
  sf_arena arena;
  sf_buffer held;
  sf_buffer open_names; /* each after a NUL */
  const char **attributes;
  int64_t attribute_capacity;
  int64_t index; /* of the token in the document */
  int size;
  bool has_root, failed;
  void *context;
  XML_StartElementHandler open;
  XML_EndElementHandler close;
  XML_CharacterDataHandler text;
  XML_StartDoctypeDeclHandler doctype;
};

XML_Parser XML_ParserCreate_MM(const char *encoding, const XML_Memory_Handling_Suite *memory,
                               const char *separator) {
  (void)encoding, (void)memory, (void)separator;
  XML_Parser parser = calloc(1, sizeof *parser);
  if (parser)
    parser->held = parser->open_names = (sf_buffer){.arena = &parser->arena, .limit = INT32_MAX};
  return parser;
}

void XML_ParserFree(XML_Parser parser) {
  sf_arena_free(&parser->arena);
  free(parser);
}

void XML_SetUserData(XML_Parser parser, void *context) {
  parser->context = context;
}

void XML_SetElementHandler(XML_Parser parser, XML_StartElementHandler open,
                           XML_EndElementHandler close) {
  parser->open = open;
  parser->close = close;
}

void XML_SetCharacterDataHandler(XML_Parser parser, XML_CharacterDataHandler text) {
  parser->text = text;
}

void XML_SetStartDoctypeDeclHandler(XML_Parser parser, XML_StartDoctypeDeclHandler doctype) {
  parser->doctype = doctype;
}

enum XML_Status XML_StopParser(XML_Parser parser, int resumable) {
  (void)resumable;
  parser->failed = true;
  return XML_STATUS_OK;
}

enum XML_Error XML_GetErrorCode(XML_Parser parser) {
  return parser->arena.failed ? XML_ERROR_NO_MEMORY
         : parser->failed     ? XML_ERROR_SYNTAX
                              : XML_ERROR_NONE;
}

int64_t XML_GetCurrentByteIndex(XML_Parser parser) {
  return parser->index;
}

int XML_GetCurrentByteCount(XML_Parser parser) {
  return parser->size;
}

static bool starts(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_allowed(uint32_t code) {
  return code < ' ' ? code == '\t' || code == '\n' || code == '\r'
                    : code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
}

/* Steps from an ampersand to its semicolon, and gives the character; 0 if it is none. */
static uint32_t take_reference(char **at) {
  static const char *const names[] = {"<&lt;", ">&gt;", "&&amp;", "\"&quot;", "'&apos;"};
  for (size_t which = 0; which < sizeof names / sizeof *names; which++)
    if (starts(*at, names[which] + 1)) {
      *at += strlen(names[which]) - 2;
      return (uint32_t)names[which][0];
    }
  if (!starts(*at, "&#"))
    return 0;
  const bool hex = (*at)[2] == 'x';
  const char *digits = *at + 2 + hex;
  *at += 2 + hex + strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789");
  const unsigned long code = strtoul(digits, NULL, hex ? 16 : 10);
  return **at == ';' && code <= 0x10FFFF ? (uint32_t)code : 0;
}

static char *put_character(char *to, uint32_t code) {
  const int32_t more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *to++ = (char)(more ? 0xFF80U >> more | code >> 6 * more : code);
  for (int32_t shift = 6 * (more - 1); shift >= 0; shift -= 6)
    *to++ = (char)(0x80 | (code >> shift & 0x3F));
  return to;
}

typedef enum { IN_TEXT, IN_ATTRIBUTE, IN_CDATA } setting;

/* Resolves references and line ends, and returns the new end. */
static char *decode(XML_Parser parser, char *at, const char *end, setting where) {
  char *to = at;
  for (; at < end && !parser->failed; at++) {
    if (*at == '&' && where != IN_CDATA) {
      const uint32_t code = take_reference(&at);
      parser->failed = !is_allowed(code);
      to = put_character(to, code);
    } else if (*at != '\r' || at[1] != '\n') {
      *to++ = (char)(where == IN_ATTRIBUTE && strchr(SPACES, *at) ? ' ' : *at == '\r' ? '\n' : *at);
    }
  }
  return to;
}

static void read_text(XML_Parser parser, char *at, const char *end, setting where) {
  if (parser->open_names.size == 0) {
    at += parser->index == 0 && starts(at, "\xEF\xBB\xBF") ? 3 : 0;
    parser->failed = at + strspn(at, SPACES) < end;
    return;
  }
  end = decode(parser, at, end, where);
  if (!parser->failed)
    parser->text(parser->context, at, (int)(end - at));
}

static void close_element(XML_Parser parser, const char *name) {
  sf_buffer *names = &parser->open_names;
  const int64_t size = (int64_t)strlen(name) + 1;
  const char *last = size <= names->size ? names->bytes + names->size - size : NULL;
  parser->failed |= !last || *last || memcmp(last + 1, name, (size_t)size - 1) != 0;
  if (parser->failed)
    return;
  names->size -= size;
  parser->close(parser->context, name);
}

/* Cuts what follows a tag's name into names and values. */
static bool read_attributes(XML_Parser parser, char *at) {
  for (int64_t count = 0;; count += 2) {
    if (!SF_RESERVE(&parser->arena, parser->attributes, parser->attribute_capacity, count + 2))
      return false;
    at += strspn(at, SPACES);
    parser->attributes[count] = *at ? at : NULL;
    if (!*at)
      return true;
    char *name_end = at + strcspn(at, SPACES "=");
    char *equals = name_end + strspn(name_end, SPACES);
    if (name_end == at || *equals != '=')
      return false;
    char *quote = equals + 1 + strspn(equals + 1, SPACES);
    at = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
    if (!at)
      return false;
    *name_end = '\0';
    *decode(parser, quote + 1, at++, IN_ATTRIBUTE) = '\0';
    parser->attributes[count + 1] = quote + 1;
  }
}

static void read_tag(XML_Parser parser, char *at, char *end) {
  const bool closes = at[1] == '/', empty = !closes && end[-2] == '/';
  char *name = at + 1 + closes;
  end[-1 - empty] = '\0';
  char *rest = name + strcspn(name, SPACES);
  if (*rest)
    *rest++ = '\0';
  if (!*name || !read_attributes(parser, rest) || (closes && parser->attributes[0]))
    parser->failed = true;
  if (closes) {
    close_element(parser, name);
    return;
  }
  if ((parser->has_root && parser->open_names.size == 0) ||
      !sf_buffer_add(&parser->open_names, "", 1) || !sf_buffer_add_text(&parser->open_names, name))
    parser->failed = true;
  parser->has_root = true;
  if (!parser->failed)
    parser->open(parser->context, name, parser->attributes);
  if (!empty)
    return;
  parser->index += parser->size;
  parser->size = 0;
  close_element(parser, name);
}

/* NULL if the token is not yet whole. */
static char *find_end(char *at, bool last) {
  static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
  if (*at != '<') {
    at += strcspn(at, "<");
    return *at || last ? at : NULL;
  }
  for (size_t kind = 0; kind < sizeof brackets / sizeof *brackets; kind++)
    if (starts(at, brackets[kind][0])) {
      char *close = strstr(at + strlen(brackets[kind][0]), brackets[kind][1]);
      return close ? close + strlen(brackets[kind][1]) : NULL;
    }
  for (char quote = 0; *at; at++) {
    if (*at == '>' && !quote)
      return at + 1;
    if (quote ? *at == quote : *at == '"' || *at == '\'')
      quote = (char)(quote ? 0 : *at);
  }
  return NULL;
}

static void read_token(XML_Parser parser, char *at, char *end) {
  for (const char *letter = at; letter < end && !parser->failed;) {
    const int32_t length = (unsigned char)*letter < 0x80 ? 1 : sf_utf8_length(letter);
    parser->failed = length == 0 || !is_allowed((unsigned char)*letter);
    letter += length;
  }
  if (parser->failed || starts(at, "<?") || starts(at, "<!--"))
    return;
  if (*at != '<') {
    read_text(parser, at, end, IN_TEXT);
  } else if (at[1] != '!') {
    read_tag(parser, at, end);
  } else if (starts(at, "<![CDATA[")) {
    read_text(parser, at + strlen("<![CDATA["), end - strlen("]]>"), IN_CDATA);
  } else {
    if (starts(at, "<!DOCTYPE"))
      parser->doctype(parser->context, NULL, NULL, NULL, 0);
    parser->failed = true;
  }
}

enum XML_Status XML_Parse(XML_Parser parser, const char *bytes, int size, int last) {
  sf_buffer *held = &parser->held;
  if (parser->failed || memchr(bytes, 0, (size_t)size) ||
      !sf_buffer_add(held, bytes, (size_t)size)) {
    parser->failed = true;
    return XML_STATUS_ERROR;
  }
  char *at = held->bytes;
  for (char *end = NULL; *at && !parser->failed && (end = find_end(at, last)) != NULL; at = end) {
    parser->size = (int)(end - at);
    read_token(parser, at, end);
    parser->index += parser->size;
  }
  held->size -= at - held->bytes;
  memmove(held->bytes, at, (size_t)held->size + 1);
  parser->failed |= last && (held->size > 0 || parser->open_names.size > 0 || !parser->has_root);
  return parser->failed ? XML_STATUS_ERROR : XML_STATUS_OK;
}
