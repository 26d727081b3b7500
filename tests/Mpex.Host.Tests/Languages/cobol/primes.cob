      * A sieve, checked by trial division.
       identification division.
       program-id. primes.
       data division.
       working-storage section.
       01  sieve.
           05  mark pic x occurs 2000 value "p".
               88  is-prime value "p".
               88  is-composite value "c".
       01  n pic 9(9) comp.
       01  m pic 9(9) comp.
       01  quotient pic 9(9) comp.
       01  rest pic 9(9) comp.
       01  found pic 9(4) value zero.
       01  total pic 9(12) comp-3 value zero.
       procedure division.
           perform varying n from 2 by 1 until n > 2000
               if is-prime (n)
                   add 1 to found
                   add n to total
                   compute m = n * n
                   perform until m > 2000
                       set is-composite (m) to true
                       add n to m
                   end-perform
               end-if
           end-perform
           display found " primes add up to " total
           perform varying n from 1980 by 1 until n > 2000
               move 1 to m
               perform with test after until rest = 0
                   add 1 to m
                   divide n by m giving quotient remainder rest
               end-perform
               if m = n display n " " mark (n) end-if
           end-perform
           goback.
