# The one table of structures. cmake/structure_table.cmake says what a line may hold.

felbench_structure(unsorted_array "append, and scan for the minimum")
felbench_structure(sorted_array   "binary search and shift; the imminent event at the back")
felbench_structure(linked_list    "sorted singly linked list, searched from the head")
felbench_structure(multi_list     "about sqrt n sorted linked lists")
felbench_structure(henriksen      "doubly linked list with a self-adjusting index")
felbench_structure(binary_tree    "unbalanced search tree")
felbench_structure(binary_heap    "implicit heap with a position index")
felbench_structure(pairing_heap   "two-pass pairing heap")
felbench_structure(calendar_queue "Brown's calendar of sorted buckets")
