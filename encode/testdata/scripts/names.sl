; Names and strings that would end a comment, or that a solver or the script has taken.
(set-logic SLIA)
(define-fun f_root ((abs String)) String (str.++ abs ")
(assert false)"))
(synth-fun f ((|a
(assert false)| String) (.b String)) String ((|;"(| String))
  ((|;"(| String (|a
(assert false)| .b "名" (f_root |;"(|)))))
(define-fun f_node_1 () String "y")
(constraint (= (f "x" f_node_1) (f_root f_node_1)))
(check-synth)
