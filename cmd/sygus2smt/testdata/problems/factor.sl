; A problem that outlasts any test: factor the product of two 64-bit primes.
(set-logic BV)
(synth-fun a () (_ BitVec 64) ((B (_ BitVec 64))) ((B (_ BitVec 64) ((Constant (_ BitVec 64)) (bvadd B B)))))
(synth-fun b () (_ BitVec 64) ((B (_ BitVec 64))) ((B (_ BitVec 64) ((Constant (_ BitVec 64)) (bvadd B B)))))
(constraint (= (bvmul ((_ zero_extend 64) a) ((_ zero_extend 64) b)) (_ bv191965951509292116263429386364016450347 128)))
(check-synth)
