/* The user's function as clang sees it, read from its syntax tree. */
#ifndef FUZZ_CHECK_SUBJECT_DECLARATION_H
#define FUZZ_CHECK_SUBJECT_DECLARATION_H

#include "fuzz/check/subject/unit.h"

#define DECLARATION_MAX_PARAMETERS 8

typedef enum value_class {
  VALUE_OTHER,
  VALUE_INTEGER,
  VALUE_POINTER,
  VALUE_CXX_STRING
} value_class;

/* For a pointer, all but the class describe what it points to. */
typedef struct value_type {
  value_class class;
  uint32_t bits; /* 0 for void */
  bool is_signed;
  bool is_const;
  char base[48]; /* such as "unsigned char", with no typedef left */
  char name[48]; /* of the parameter; may be empty */
} value_type;

typedef struct declaration {
  size_t unit;     /* the index of the first unit that declares it */
  bool links_as_c; /* a prototype in another C file reaches it */
  char type[256];  /* as the user wrote it */
  value_type result;
  value_type parameters[DECLARATION_MAX_PARAMETERS];
  size_t parameter_count; /* may exceed the maximum */
} declaration;

/* Looks for the recipe's symbol. False also for a source that does not compile. */
bool declaration_find(compiler *clang, const unit_list *units, declaration *found,
                      iterhash_error *error);

#endif
