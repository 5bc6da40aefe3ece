; Learn to shorten a name from three examples. This needs no SMT solver.
(set-logic SLIA)
(synth-fun short ((first String) (last String)) String
  ((S String) (I Int))
  ((S String (first last ". " (str.++ S S) (str.at S I)))
   (I Int (0 1))))
(constraint (= (short "Ada" "Lovelace") "A. Lovelace"))
(constraint (= (short "Alonzo" "Church") "A. Church"))
(constraint (= (short "Grace" "Hopper") "G. Hopper"))
(check-synth)
