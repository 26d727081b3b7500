C     What programs borrow from Fortran 90 and from other compilers.
      program later
      implicit none
      integer, parameter :: n = 4, dp = kind(1.0d0)
      integer :: i, total = 7, primes(n) = (/ 2, 3, 5, 7 /)
      real, dimension(n) :: a, b(2) = [1.5, -2.5]
      real(kind=dp) :: x
      character(len=12) :: name, line*30
      integer*8 big, fact
      logical there
      name = '  Ada'; x = 1.0_dp / 3
      a = 0.25
      print *, trim(name), '|', trim(adjustl(name)) // '|',
     &   adjustr(name), total, primes
      print *, a, b, x
      print *, floor(-2.5), ceiling(2.1), modulo(-7, 3), modulo(7., -2.)
      print *, huge(i), epsilon(x), achar(iachar('a') + 1), xor(5, 1)
      big = fact(20)
      print *, big, big / 1000, mod(big, 1000003_8), 3_8**39, -big
      print '(1x,i22,1x,i0,z17)', big, ishft(int(1, 8), 40), big
      line = '-9000000000000000001'
      read (line, *) big
      print *, big, real(big, 8), abs(big) .gt. 0
      do i = 0, 5
         select case (i)
         case default
            name = 'many'
         case (:0)
            name = 'none'
         case (1, 3:4)
            name = 'some'
         end select
         select case (trim(name))
         case ('none')
            write (*, '(1x,a)', advance='no') '0'
         case ('some')
            write (*, '(i1)', advance='no') 1
         end select
      end do
      write (*, '(1x,f0.2,1x,f0.3,es12.3)') 31.4159, -0.5, x
      open (10, file='my_data.txt', status='replace')
      write (10, '(a)', advance='no') 'one'
      write (10, '(a)') ' line'
      write (10, '(a)', advance='no') 'two'
      close (10)
      open (10, file='my_data.txt', position='append')
      write (10, '(a)') 'three'
      close (10)
      open (10, file='my_data.txt', status='old', action='read')
      do i = 1, 3
         read (10, '(a)') line
         print *, trim(line)
      end do
      close (10)
      open (10, file='my_data.txt', status='replace')
      read (10, '(a)', iostat=i) line
      close (10, status='delete')
      inquire (file='my_data.txt', exist=there)
      print "(3f9.6)", rand(), rand(), rand(0)
      call random_number(a)
      print *, i, there, a(n) .gt. 0 .and. a(n) .lt. 1
      end program later

      recursive function fact(n) result(f)
      integer, intent(in) :: n
      integer(8) :: f
      f = 1
      if (n > 1) f = n * fact(n - 1)
      end function fact
