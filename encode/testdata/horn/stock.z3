; [(and (>= shelf 0) (>= basket 0)) (exists ((x!1 Int)) (and (>= x!1 0) (>= items 0))) false]
sat
(
  (define-fun violation_ () Bool
    (let ((a!1 (exists ((x!1 Int) (x!2 Int))
             (! (and (>= x!1 0) (>= x!2 0) (not (<= 0 x!2))) :weight 0)))
      (a!2 (exists ((x!1 Int) (x!2 Int))
             (! (and (>= x!1 0) (>= x!2 0) (not (<= 0 x!1))) :weight 0))))
  (or a!1 a!2)))
  (define-fun p3_closed_ () Bool
    false)
  (define-fun p1_shopping_ ((x!0 Int) (x!1 Int)) Bool
    (and (>= x!0 0) (>= x!1 0)))
  (define-fun p2_at_till_ ((x!0 Int)) Bool
    (exists ((x!1 Int)) (! (and (>= x!1 0) (>= x!0 0)) :weight 0)))
)
