#pragma once

#include <rtems/score/cpu.h>

typedef struct Chain_Node {
  struct Chain_Node *next;
  struct Chain_Node *previous;
} Chain_Node;

/* The head and the tail overlap in their null link. */
typedef union {
  struct {
    Chain_Node Node;
    Chain_Node *fill;
  } Head;
  struct {
    Chain_Node *fill;
    Chain_Node Node;
  } Tail;
} Chain_Control;
