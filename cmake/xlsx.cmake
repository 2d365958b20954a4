# Workbooks are zip archives of XML, so they need both zlib and expat.
find_path(ZLIB_INCLUDE_DIR zlib.h)
find_library(ZLIB_LIBRARY z)
find_path(EXPAT_INCLUDE_DIR expat.h)
find_library(EXPAT_LIBRARY expat)

if(ZLIB_INCLUDE_DIR AND ZLIB_LIBRARY AND EXPAT_INCLUDE_DIR AND EXPAT_LIBRARY)
  message(STATUS "Workbooks use ${ZLIB_LIBRARY} and ${EXPAT_LIBRARY}")
  slotfit_use_library(DEFINITIONS SLOTFIT_WITH_XLSX
                      INCLUDES ${ZLIB_INCLUDE_DIR} ${EXPAT_INCLUDE_DIR}
                      LIBRARIES ${ZLIB_LIBRARY} ${EXPAT_LIBRARY}
                      PACKAGES zlib1g-dev libexpat1-dev)
else()
  message(STATUS "No Excel workbooks: zlib or expat was not found")
endif()
