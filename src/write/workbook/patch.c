#include "write/workbook/patch.h"

#include "base/error.h"
#include "base/numbers.h"
#include "read/workbook/grid.h"
#include "write/workbook/archive.h"
#include "write/workbook/markup.h"

#include <string.h>

typedef struct {
  sf_update update;
  sf_book book;
  sf_buffer xml;     /* the sheet as it came */
  int64_t copied;    /* of those bytes, or passed over */
  sf_output *output; /* NULL in a trial */
  sf_position at;
  int32_t column;
  const char *value; /* for this row, until it is written */
  bool in_data, replacing;
  char prefix[32];
} patcher;

static slotfit_code refuse(const patcher *p, int32_t row, const char *fault, const char *cure) {
  return sf_fail_at(
      p->book.zip.error, p->book.zip.name, row, p->column + 1,
      "this cell %s, so --update cannot write a machine into it; %s, or update into a "
      "CSV file",
      fault, cure);
}

static void copy_up_to(patcher *p, int64_t offset) {
  if (p->output)
    sf_put_bytes(p->output, p->xml.bytes + p->copied, (size_t)(offset - p->copied));
  p->copied = offset;
}

/* A room's number stays a number, for the sake of formulas that look it up. */
static void put_value(patcher *p, const sf_xml_tag *before, int32_t style) {
  const sf_number_format format =
      style < p->book.style_count ? p->book.formats[style] : (sf_number_format){0};
  const sf_cell_place place = {p->prefix, p->at.row, p->column, style};
  copy_up_to(p, before->begin);
  if (p->output && format.shows == SF_SHOWS_NUMBER && format.digits == 0 &&
      sf_is_plain_number(p->value) && !strchr(p->value, '.'))
    sf_put_number_cell(p->output, place, p->value);
  else if (p->output)
    sf_put_text_cell(p->output, place, p->value);
  p->value = NULL;
}

static slotfit_code note_prefix(patcher *p, const sf_xml_tag *tag) {
  const char *name = p->xml.bytes + tag->begin + 1;
  const size_t length = strcspn(name, ":> \t\r\n");
  if (name[-1] != '<' || !*name || length + 2 > sizeof p->prefix)
    return sf_zip_fail(&p->book.zip, "its XML is not in a form that can be updated");
  memcpy(p->prefix, name, name[length] == ':' ? length + 1 : 0);
  p->in_data = true;
  return SLOTFIT_OK;
}

static slotfit_code check_merge(const patcher *p, const sf_xml_tag *tag) {
  const slotfit_model *model = p->update.model;
  const bool adds = model->original.current_column == SF_NO_COLUMN;
  const int32_t header = model->original.header_line;
  const int32_t first = adds || model->row_count == 0 ? header : model->rows[0].line;
  const int32_t last = model->row_count > 0 ? model->rows[model->row_count - 1].line : header;
  sf_area area;
  return sf_parse_area(sf_xml_attribute(tag, "ref"), &area) && area.left <= p->column &&
                 p->column <= area.right && area.bottom >= first && area.top <= last
             ? refuse(p, area.top, "is merged with others", "unmerge the column")
             : SLOTFIT_OK;
}

static slotfit_code open_tag(void *context, const sf_xml_tag *tag) {
  patcher *p = context;
  const char *name = tag->name;
  if (p->replacing)
    return strcmp(name, "f") == 0
               ? refuse(p, p->at.row, "holds a formula", "paste the column as values")
               : SLOTFIT_OK;
  if (p->in_data && strcmp(name, "row") == 0 && sf_enter_row(&p->at, tag))
    p->value = sf_update_cell(&p->update, p->at.row);
  if (p->value && strcmp(name, "c") == 0 && sf_enter_cell(&p->at, tag) &&
      p->at.column >= p->column) {
    const int32_t style = sf_whole_number(sf_xml_attribute(tag, "s"));
    p->replacing = p->at.column == p->column;
    put_value(p, tag, p->replacing ? SF_MAX(style, 0) : 0);
  }
  if (strcmp(name, "dimension") == 0 && p->at.row == 0) { /* optional, and may no longer be true */
    copy_up_to(p, tag->begin);
    p->replacing = true;
  }
  return strcmp(name, "sheetData") == 0   ? note_prefix(p, tag)
         : strcmp(name, "mergeCell") == 0 ? check_merge(p, tag)
                                          : SLOTFIT_OK;
}

static slotfit_code close_tag(void *context, const sf_xml_tag *tag) {
  patcher *p = context;
  if (p->replacing && (strcmp(tag->name, "c") == 0 || strcmp(tag->name, "dimension") == 0)) {
    p->replacing = false;
    p->copied = tag->end;
  }
  if (p->value && strcmp(tag->name, "row") == 0)
    put_value(p, tag, 0);
  p->in_data &= strcmp(tag->name, "sheetData") != 0;
  return SLOTFIT_OK;
}

static slotfit_code patch_sheet(patcher *p, const sf_zip_member *sheet) {
  sf_zip *zip = &p->book.zip;
  const int64_t unpacked = zip->unpacked;
  const slotfit_code code = sf_zip_unpack(zip, sheet, sf_buffer_sink(&p->xml));
  SF_TRY(p->xml.failed ? sf_fail_memory(zip->error) : code);
  zip->unpacked = unpacked; /* the same bytes are unpacked once more, for their tags */
  SF_TRY(sf_zip_parse(zip, p->update.model->original.sheet_part,
                      (sf_xml_handler){open_tag, close_tag, NULL, p}));
  copy_up_to(p, p->xml.size);
  return p->update.row == p->update.model->row_count && p->column < SF_SHEET_COLUMNS
             ? SLOTFIT_OK
             : sf_zip_fail(zip, "its sheet has no room for the new machines");
}

slotfit_code sf_patch_workbook(sf_update update, sf_output *output, sf_arena *scratch,
                               slotfit_error *error) {
  const sf_original *original = &update.model->original;
  patcher p = {.update = update,
               .xml = {scratch, .limit = SF_MAX_UNPACKED_BYTES},
               .column = sf_update_column(original)};
  SF_TRY(
      sf_book_open(&p.book, original->name, original->book, original->book_size, scratch, error));
  const sf_zip *zip = &p.book.zip;
  const sf_zip_member *sheet = sf_zip_find(zip, original->sheet_part);
  if (!output)
    return patch_sheet(&p, sheet);
  sf_archive *archive = SF_NEW_RAW(scratch, sf_archive, 1);
  if (!archive)
    return sf_fail_memory(error);
  sf_archive_start(archive, output, scratch);
  for (const sf_zip_member *member = zip->members; member < zip->members + zip->member_count;
       member++) {
    if (member != sheet) {
      sf_archive_add(archive, member);
      continue;
    }
    p.output = sf_archive_begin_member(archive, member->name, (size_t)member->name_size);
    SF_TRY(patch_sheet(&p, sheet));
    sf_archive_end_member(archive);
  }
  return sf_archive_finish(archive, error);
}
