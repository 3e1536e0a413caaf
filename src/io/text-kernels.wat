;; Kryo's text, sixteen units at a time. `npm run kernels` assembles this into text-kernels-binary.ts.
;; UTF-16 units lie at address 0. Every loop may read and write up to 32 bytes beyond its end.
(module
  (memory (export "memory") 1 1)

  ;; Encodes the units from $from to $end at $to, and gives the address after them.
  (func (export "encode") (param $from i32) (param $end i32) (param $to i32) (result i32)
    (local $units v128) (local $next v128) (local $low v128) (local $two v128) (local $three v128) (local $stop i32)
    ;; Zeros fill the last sixteen. Each takes one byte, which is taken off again.
    (v128.store (local.get $end) (local.get $low))
    (v128.store offset=16 (local.get $end) (local.get $low))
    (loop $sixteen
      (local.set $units (v128.load (local.get $from)))
      (local.set $next (v128.load offset=16 (local.get $from)))
      (local.set $stop (i32.add (local.get $from) (i32.const 32)))
      (if (v128.any_true (i16x8.shr_u (v128.or (local.get $units) (local.get $next)) (i32.const 7)))
        (then
          ;; Each unit's bytes are made in all three ways, so that no branch depends on the script.
          (loop $four
            (local.set $units (v128.load16x4_u (local.get $from)))
            (local.set $low (v128.and (local.get $units) (i32x4.splat (i32.const 0x3f))))
            (local.set $two (i32x4.gt_s (local.get $units) (i32x4.splat (i32.const 0x7f))))
            (local.set $three (i32x4.gt_s (local.get $units) (i32x4.splat (i32.const 0x7ff))))
            (local.set $next
              (v128.bitselect
                (v128.or
                  (v128.or (i32x4.shr_u (local.get $units) (i32.const 12)) (i32x4.splat (i32.const 0x8080e0)))
                  (v128.or
                    (i32x4.shl (v128.and (local.get $units) (i32x4.splat (i32.const 0xfc0))) (i32.const 2))
                    (i32x4.shl (local.get $low) (i32.const 16))))
                (v128.bitselect
                  (v128.or
                    (v128.or (i32x4.shr_u (local.get $units) (i32.const 6)) (i32x4.splat (i32.const 0x80c0)))
                    (i32x4.shl (local.get $low) (i32.const 8)))
                  (local.get $units)
                  (local.get $two))
                (local.get $three)))
            ;; A comparison that holds gives -1, so these are the sizes.
            (local.set $low (i32x4.sub (i32x4.sub (i32x4.splat (i32.const 1)) (local.get $two)) (local.get $three)))
            (v128.store32_lane 0 (local.get $to) (local.get $next))
            (v128.store32_lane 1
              (local.tee $to (i32.add (local.get $to) (i32x4.extract_lane 0 (local.get $low)))) (local.get $next))
            (v128.store32_lane 2
              (local.tee $to (i32.add (local.get $to) (i32x4.extract_lane 1 (local.get $low)))) (local.get $next))
            (v128.store32_lane 3
              (local.tee $to (i32.add (local.get $to) (i32x4.extract_lane 2 (local.get $low)))) (local.get $next))
            (local.set $to (i32.add (local.get $to) (i32x4.extract_lane 3 (local.get $low))))
            (br_if $four (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $stop)))))
        (else
          (v128.store (local.get $to) (i8x16.narrow_i16x8_u (local.get $units) (local.get $next)))
          (local.set $to (i32.add (local.get $to) (i32.const 16)))))
      (br_if $sixteen (i32.lt_u (local.tee $from (local.get $stop)) (local.get $end))))
    (i32.sub (local.get $to) (i32.shr_u (i32.sub (local.get $from) (local.get $end)) (i32.const 1))))

  ;; Decodes $count units from the bytes at $from, which end with 0xff. Gives the address after the last, or zero if
  ;; one is broken or missing.
  (func (export "decode") (param $from i32) (param $count i32) (result i32)
    (local $to i32) (local $end i32) (local $bytes v128) (local $run i32) (local $left i32) (local $word i32)
    (local.set $end (i32.shl (local.get $count) (i32.const 1)))
    (loop $ascii
      (v128.store (local.get $to) (i16x8.extend_low_i8x16_u (local.tee $bytes (v128.load (local.get $from)))))
      (v128.store offset=16 (local.get $to) (i16x8.extend_high_i8x16_u (local.get $bytes)))
      (local.set $run (i32.ctz (i32.or (i8x16.bitmask (local.get $bytes)) (i32.const 0x10000))))
      (local.set $left (i32.shr_u (i32.sub (local.get $end) (local.get $to)) (i32.const 1)))
      (if (i32.ge_u (local.get $run) (local.get $left))
        (then (return (i32.add (local.get $from) (local.get $left)))))
      (local.set $from (i32.add (local.get $from) (local.get $run)))
      (local.set $to (i32.add (local.get $to) (i32.shl (local.get $run) (i32.const 1))))
      ;; Four units of three bytes at once, while at least five are left.
      (block $mixed
        (loop $four
          (br_if $mixed (i32.ge_u (i32.add (local.get $to) (i32.const 8)) (local.get $end)))
          (local.set $bytes
            (v128.xor
              (i8x16.shuffle 2 1 0 0 5 4 3 3 8 7 6 6 11 10 9 9 (v128.load (local.get $from)) (local.get $bytes))
              (i32x4.splat (i32.const 0xe0e08080))))
          (br_if $mixed (v128.any_true (v128.and (local.get $bytes) (i32x4.splat (i32.const 0xf0c0c0)))))
          (v128.store (local.get $to)
            (i8x16.shuffle 0 1 4 5 8 9 12 13 0 1 4 5 8 9 12 13
              (v128.or
                (v128.or
                  (v128.and (local.get $bytes) (i32x4.splat (i32.const 0x3f)))
                  (v128.and (i32x4.shr_u (local.get $bytes) (i32.const 2)) (i32x4.splat (i32.const 0xfc0))))
                (i32x4.shl (i32x4.shr_u (local.get $bytes) (i32.const 24)) (i32.const 12)))
              (local.get $bytes)))
          (local.set $from (i32.add (local.get $from) (i32.const 12)))
          (local.set $to (i32.add (local.get $to) (i32.const 8)))
          (br $four)))
      (loop $wide
        (br_if $ascii (i32.eqz (i32.and (local.tee $word (i32.load (local.get $from))) (i32.const 0x80))))
        (if (i32.eq (i32.and (local.get $word) (i32.const 0xc0c0f0)) (i32.const 0x8080e0))
          (then
            (i32.store16 (local.get $to)
              (i32.or
                (i32.shl (local.get $word) (i32.const 12))
                (i32.or
                  (i32.and (i32.shr_u (local.get $word) (i32.const 2)) (i32.const 0xfc0))
                  (i32.and (i32.shr_u (local.get $word) (i32.const 16)) (i32.const 0x3f)))))
            (local.set $from (i32.add (local.get $from) (i32.const 3))))
          (else
            (if (i32.ne (i32.and (local.get $word) (i32.const 0xc0e0)) (i32.const 0x80c0))
              (then (return (i32.const 0))))
            (i32.store16 (local.get $to)
              (i32.or
                (i32.and (i32.shl (local.get $word) (i32.const 6)) (i32.const 0x7c0))
                (i32.and (i32.shr_u (local.get $word) (i32.const 8)) (i32.const 0x3f))))
            (local.set $from (i32.add (local.get $from) (i32.const 2)))))
        (br_if $wide (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 2))) (local.get $end)))))
    (local.get $from)))
