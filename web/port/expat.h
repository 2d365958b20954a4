/* The part of expat's interface that src/read/workbook/xml.c calls, for WebAssembly, where Debian
 * has no expat. That file sets the limits on depth and on a token's size. Unlike expat, this reads
 * only UTF-8, and overlooks some faults that change no meaning, such as odd letters in names. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct xml_parser *XML_Parser;
typedef void (*XML_StartElementHandler)(void *context, const char *name, const char **attributes);
typedef void (*XML_EndElementHandler)(void *context, const char *name);
typedef void (*XML_CharacterDataHandler)(void *context, const char *bytes, int size);
typedef void (*XML_StartDoctypeDeclHandler)(void *context, const char *name, const char *system,
                                            const char *public_id, int has_subset);

typedef struct {
  void *(*obtain)(size_t size);
  void *(*resize)(void *block, size_t size);
  void (*release)(void *block);
} XML_Memory_Handling_Suite;

enum { XML_FALSE };
enum XML_Status { XML_STATUS_ERROR, XML_STATUS_OK };
enum XML_Error { XML_ERROR_NONE, XML_ERROR_NO_MEMORY, XML_ERROR_SYNTAX };

XML_Parser XML_ParserCreate_MM(const char *encoding, const XML_Memory_Handling_Suite *memory,
                               const char *separator);
void XML_ParserFree(XML_Parser parser);
void XML_SetUserData(XML_Parser parser, void *context);
void XML_SetElementHandler(XML_Parser parser, XML_StartElementHandler open,
                           XML_EndElementHandler close);
void XML_SetCharacterDataHandler(XML_Parser parser, XML_CharacterDataHandler text);
void XML_SetStartDoctypeDeclHandler(XML_Parser parser, XML_StartDoctypeDeclHandler doctype);
enum XML_Status XML_Parse(XML_Parser parser, const char *bytes, int size, int last);
enum XML_Status XML_StopParser(XML_Parser parser, int resumable);
enum XML_Error XML_GetErrorCode(XML_Parser parser);
int64_t XML_GetCurrentByteIndex(XML_Parser parser);
int XML_GetCurrentByteCount(XML_Parser parser);
