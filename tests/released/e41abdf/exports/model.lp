\ courier: x_i_j = 1 if city j follows city i, counting from 0.
Minimize
 cost: + 645.9 x_0_4 + 558.8 x_1_2 + 116.7 x_2_0 + 285.8 x_3_1 + 176.9 x_4_5
  + 174.7 x_5_3
Subject To
 out_0: + x_0_4 = 1
 in_0: + x_2_0 = 1
 out_1: + x_1_2 = 1
 in_1: + x_3_1 = 1
 out_2: + x_2_0 = 1
 in_2: + x_1_2 = 1
 out_3: + x_3_1 = 1
 in_3: + x_5_3 = 1
 out_4: + x_4_5 = 1
 in_4: + x_0_4 = 1
 out_5: + x_5_3 = 1
 in_5: + x_4_5 = 1
 backbone_0_4: + x_0_4 = 1
 backbone_1_2: + x_1_2 = 1
 backbone_2_0: + x_2_0 = 1
 backbone_3_1: + x_3_1 = 1
 backbone_4_5: + x_4_5 = 1
 backbone_5_3: + x_5_3 = 1
 order_1_2: u_1 - u_2 + 5 x_1_2 <= 4
 order_3_1: u_3 - u_1 + 5 x_3_1 <= 4
 order_4_5: u_4 - u_5 + 5 x_4_5 <= 4
 order_5_3: u_5 - u_3 + 5 x_5_3 <= 4
Bounds
 1 <= u_1 <= 5
 1 <= u_2 <= 5
 1 <= u_3 <= 5
 1 <= u_4 <= 5
 1 <= u_5 <= 5
Binaries
 x_0_4
 x_1_2
 x_2_0
 x_3_1
 x_4_5
 x_5_3
End
